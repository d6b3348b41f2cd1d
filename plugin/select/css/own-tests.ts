import { ast, render, type AstAttribute, type AstRule, type AstTagName, type AstWildcardTag } from 'css-selector-parser'
import type { Element } from 'hast'
import { selectAll } from 'hast-util-select'
import { attributesOf, classesOf, getAttr } from '../../tree/attributes.js'
import { isXml, splitName } from '../../tree/xml/namespaces.js'
import type { Filter } from './pseudo-classes.js'

/** Attributes whose values HTML compares without regard to case. */
const CASELESS = new Set(
  (
    'accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir ' +
    'direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref ' +
    'noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink'
  ).split(' '),
)

// hast-util-select takes time by the square of the matches in one call.
const BATCH = 256

/** The tests of a compound selector that look at one element alone: its name, id, classes and attributes. */
export function compileOwnTests(items: AstRule['items']): Filter {
  const tag = items.find((item) => item.type === 'TagName' || item.type === 'WildcardTag')
  const attributes = items.filter((item) => item.type === 'Attribute')
  const names = items.filter((item) => item.type === 'Id' || item.type === 'ClassName')
  // Attributes go by neutral names, so that their values are compared as written, not as hast's numbers and lists.
  const tests = attributes.map((attribute, index) => ({
    ...attribute,
    name: `x${index}`,
    namespace: undefined,
    caseSensitivityModifier: ignoresCase(attribute) ? 'i' : undefined,
  }))
  const selector = names.length + tests.length > 0 ? render(ast.rule({ items: [...names, ...tests] })) : undefined

  const standIn = (element: Element): Element => {
    const properties: Element['properties'] =
      names.length > 0 ? { id: getAttr(element, 'id'), className: classesOf(element) } : {}
    attributes.forEach((attribute, index) => (properties[`x${index}`] = valueFor(attribute, element)))
    return { type: 'element', tagName: 'x', properties, children: [] }
  }

  return (spots) => {
    const named = tag ? spots.filter(({ node }) => hasName(node, tag)) : spots
    if (!selector) return named
    const found: typeof spots = []
    for (let start = 0; start < named.length; start += BATCH) {
      const children = named.slice(start, start + BATCH).map(({ node }) => standIn(node))
      const matches = new Set(selectAll(selector, { type: 'root', children }))
      children.forEach((child, index) => matches.has(child) && found.push(named[start + index]!))
    }
    return found
  }
}

function ignoresCase({ name, caseSensitivityModifier: flag }: AstAttribute): boolean {
  return flag ? flag.toLowerCase() === 'i' : CASELESS.has(name.toLowerCase())
}

function valueFor(attribute: AstAttribute, element: Element): string | undefined {
  const { name, namespace, value } = attribute
  let written = namespace?.type === 'NamespaceName' ? `${namespace.name}:${name}` : name
  if (namespace?.type === 'WildcardNamespace') {
    written = attributesOf(element).find(([each]) => splitName(each)[1] === name)?.[0] ?? name
  }
  const found = getAttr(element, written)
  // XML has no caseless attributes, so a value that matches only by case is hidden.
  if (
    found &&
    isXml(element) &&
    value?.type === 'String' &&
    !attribute.caseSensitivityModifier &&
    ignoresCase(attribute)
  ) {
    if (!found.includes(value.value)) return undefined
  }
  return found
}

function hasName(element: Element, tag: AstTagName | AstWildcardTag): boolean {
  const { namespace } = tag
  const { tagName } = element
  const [prefix, local] = splitName(tagName)
  if (namespace?.type === 'NamespaceName' && namespace.name !== prefix) return false
  if (namespace?.type === 'NoNamespace' && prefix) return false
  if (tag.type === 'WildcardTag') return true
  if (isXml(element)) return tag.name === local || tag.name === tagName
  return tag.name.toLowerCase() === (namespace ? local : tagName).toLowerCase()
}
