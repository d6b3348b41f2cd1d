// What a designer does to a mock-up. Each change is given an element, and may find that it does not suit.
import { bodyOf, classesOf, cloned, elementsIn, isElement, textsIn } from './mock-ups.js'
import { SIGN } from './rules.js'

const KIN = [
  ['div', 'section', 'article', 'aside'],
  ['h1', 'h2', 'h3', 'h4', 'h5'],
  ['span', 'b', 'strong', 'em', 'cite'],
  ['ul', 'ol'],
  ['p', 'div'],
]

function replace(node, nodes) {
  node.parent.children.splice(node.parent.children.indexOf(node), 1, ...nodes)
  for (const each of nodes) each.parent = node.parent
}

function reword(element, chance) {
  for (const text of textsIn(element))
    text.value =
      (text.value.includes(SIGN) ? SIGN : '') + chance.words(1 + chance.below(text.value.split(/\s+/).length))
}

/** Gives a class another name, on some elements. */
export function renameClass(name, elements, chance) {
  const next = chance.happens(0.5) ? name.replace(/^[a-z]*/i, chance.word()) : `${chance.word()}-${chance.word()}`
  for (const each of elements.filter((element) => classesOf(element).includes(name)))
    each.properties.className = classesOf(each).map((old) => (old === name ? next : old))
}

export const CHANGES = {
  rename(element, tree, chance) {
    const name = chance.pick(classesOf(element))
    if (name) renameClass(name, chance.happens(0.7) ? elementsIn(tree) : [element], chance)
    return name
  },
  wrap(element, _, chance) {
    const isInline = /^(a|span|b|i|em|strong|img|cite|label)$/.test(element.tagName)
    if (/^(li|t[rdh]|thead|tbody|option|d[td])$/.test(element.tagName)) return false
    const properties = chance.happens(0.7) ? { className: [chance.word()] } : {}
    const wrapper = { type: 'element', tagName: isInline ? 'span' : 'div', properties, children: [element] }
    replace(element, [wrapper])
    return (element.parent = wrapper)
  },
  unwrap(element) {
    if (!/^(div|section|span|article|aside|b|strong|nav)$/.test(element.tagName)) return false
    replace(element, element.children)
    return true
  },
  retag(element, _, chance) {
    const others = KIN.find((kin) => kin.includes(element.tagName))?.filter((name) => name !== element.tagName)
    return others && (element.tagName = chance.pick(others))
  },
  reorder(element, _, chance) {
    const { children } = element.parent
    const other = chance.pick(children.filter((each) => isElement(each) && each !== element))
    const [from, to] = [element, other].map((each) => children.indexOf(each))
    return other && children.splice(to, 0, ...children.splice(from, 1))
  },
  'add a like section'(element, _, chance) {
    const copy = cloned(element)
    // One more sample of a list is a sample still. Any other copy is meant for no rule.
    if (!/^list\d+$/.test(copy.properties.dataRole)) {
      for (const each of [copy, ...elementsIn(copy)]) delete each.properties.dataRole
      for (const text of textsIn(copy)) text.value = text.value.replace(SIGN, '')
    }
    for (const each of [copy, ...elementsIn(copy)]) delete each.properties.id
    reword(copy, chance)
    replace(element, chance.happens(0.5) ? [element, copy] : [copy, element])
    return textsIn(copy).length > 0
  },
  drop(element) {
    replace(element, [])
    return true
  },
  'change the samples'(element, tree, chance) {
    reword(chance.happens(0.2) ? bodyOf(tree) : element, chance)
    return true
  },
}
