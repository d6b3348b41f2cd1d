import type { Element, Properties } from 'hast'
import { find, html, svg, type Info } from 'property-information'
import { CreaseworkError, describe } from '../report/error.js'
import { getOrMake } from './get-or-make.js'
import { derive } from './origin.js'
import { unicodePattern } from './unicode-pattern.js'
import { isXml } from './xml/namespaces.js'

/** A name as in markup, and a value. `true` is a bare attribute. */
export type Attribute = [name: string, value: string | true]

const ATTRIBUTE_NAME = /^[^\s"'<>/=\u0000-\u001f]+$/
/** A parser takes more than a program may ask for, such as the stray quote of `<p class="a"">`. */
const PARSED_NAME = /^[^\t\n\f\r />][^\t\n\f\r />=]*$/
const isTagName = unicodePattern(String.raw`^[\p{L}_][\p{L}\p{N}\p{M}_:.\xB7-]*$`)
const names = new Map<string, string>()
const keys = new Map<string, string>()
const checkedNames = new Set<unknown>()
const infos = { html: new Map<string, Info | null>(), svg: new Map<string, Info | null>() }

/**
 * The value of an attribute, named as in markup. A bare attribute gives `''`.
 * @example getAttr(h('a', { 'data-id': 7 }), 'data-id') // → '7'
 */
export function getAttr(element: Element, name: string): string | undefined {
  if (element?.type !== 'element') throw new CreaseworkError(`getAttr() needs an element, not ${describe(element)}`)
  const key = keyIn(element, name)
  const value = Object.hasOwn(element.properties, key) ? valueOf(key, element.properties[key]) : undefined
  return value === true ? '' : value
}

/** An element's attributes, as markup has them. */
export function attributesOf(element: Element): Attribute[] {
  let attributes: Attribute[] = []
  for (const key in element.properties) {
    const value = valueOf(key, element.properties[key])
    if (value === undefined) continue
    const attribute: Attribute = [isXml(element) ? key : attributeName(key), value]
    // Most elements have one, and an array that is pushed to reserves room for seventeen.
    if (attributes.length === 0) attributes = [attribute]
    else attributes.push(attribute)
  }
  return attributes
}

/** Attributes as hast's properties. A value is a number, a boolean or a list only if that keeps what was written. */
export function propertiesOf(attributes: readonly Attribute[], isSvg: boolean): Properties {
  const properties: Properties = {}
  for (const { 0: name, 1: value } of attributes) {
    const info = infoOf(name, isSvg)
    if (info) {
      const typed = value === true || typedValue(info, value)
      // After a bare attribute, a name that starts with `=` would be read as its value.
      const isExact =
        typed === true
          ? !attributes.some(([each]) => each.startsWith('='))
          : typed === value || name === 'class' || valueOf(info.property, typed) === value
      properties[info.property] = isExact ? typed : value
    }
    // hast takes `data1` to mean `data-1`, and JavaScript keeps `__proto__` to itself. HTML ignores their case.
    else properties[attributeName(name) === name && name !== '__proto__' ? name : name.toUpperCase()] = value
  }
  return properties
}

/** The value of an attribute in a list, if it has one. */
export function valueIn(attributes: readonly Attribute[], name: string): string | undefined {
  for (const { 0: each, 1: value } of attributes) if (each === name) return value === true ? '' : value
  return undefined
}

/** The classes of an element. */
export function classesOf(element: Element): string[] {
  return tokensOf(getAttr(element, 'class') ?? '')
}

/** The words of a value such as `class` or `rel`. */
export function tokensOf(value: string): string[] {
  return value.split(/[ \t\n\f\r]+/).filter(Boolean)
}

/** A copy of an element with one attribute set, or removed by `undefined`. */
export function withAttribute(element: Element, name: string, value: string | true | undefined): Element {
  const key = keyIn(element, name)
  const properties: Properties = {}
  for (const each in element.properties)
    if (value !== undefined || each !== key) properties[each] = element.properties[each]
  if (value !== undefined)
    properties[key] = key === 'className' && value !== true && !isXml(element) ? tokensOf(value) : value
  return derive(element, { properties })
}

/** Refuses a tag name that would not stay one name in markup. */
export function checkTagName(name: unknown): string {
  if (typeof name === 'string' && isTagName(name)) return name
  throw new CreaseworkError(`A tag name must be one word such as "li", not ${describe(name)}`)
}

/** Refuses an attribute name that would not stay one name in markup. */
export function checkAttributeName(name: unknown): string {
  if (checkedNames.has(name)) return name as string
  if (typeof name !== 'string' || !ATTRIBUTE_NAME.test(name))
    throw new CreaseworkError(`An attribute name must be one word such as "href", not ${describe(name)}`)
  checkedNames.add(name)
  return name
}

/**
 * The markup name of a hast property. HTML's and SVG's names are looked up together, since an element that was taken
 * out of its `<svg>` no longer shows which it is.
 */
function attributeName(key: string): string {
  return getOrMake(names, key, () => {
    const schema = Object.hasOwn(html.property, key) || /^data[A-Z\d_]/.test(key) ? html : svg
    const isProperty = schema === html || Object.hasOwn(svg.property, key)
    const name = isProperty ? find(schema, key).attribute : key
    return PARSED_NAME.test(name) ? name : checkAttributeName(name)
  })
}

/** What hast knows of an attribute, unless its property would be written back as another. */
function infoOf(name: string, isSvg: boolean): Info | null {
  return getOrMake(isSvg ? infos.svg : infos.html, name, () => {
    const found: Info | undefined = find(isSvg ? svg : html, name)
    return found && attributeName(found.property).toLowerCase() === name.toLowerCase() ? found : null
  })
}

function keyIn(element: Element, name: string): string {
  if (isXml(element)) return name
  const usual = usualKey(name)
  if (usual in element.properties) return usual
  const lower = name.toLowerCase()
  for (const key in element.properties) if (attributeName(key).toLowerCase() === lower) return key
  return usual
}

function usualKey(name: string): string {
  return getOrMake(keys, name, () => {
    const properties = [find(html, name)?.property, find(svg, name)?.property]
    return properties.find((each) => each && ATTRIBUTE_NAME.test(each) && attributeName(each) === name) ?? name
  })
}

function typedValue(info: Info, value: string): Properties[string] {
  const one = (text: string): string | number =>
    info.number && text && !Number.isNaN(Number(text)) ? Number(text) : text
  if (info.spaceSeparated || info.commaOrSpaceSeparated) return tokensOf(value).map(one)
  if (info.commaSeparated) return value ? value.split(',').map((each) => one(each.trim())) : []
  return value === '' && (info.boolean || info.overloadedBoolean) ? true : one(value)
}

function valueOf(key: string, value: Properties[string]): string | true | undefined {
  if (typeof value === 'string' || value === true) return value
  if (value === undefined || value === null || value === false || Number.isNaN(value)) return undefined
  return Array.isArray(value) ? value.join(html.property[key]?.commaSeparated ? ', ' : ' ') : String(value)
}
