import type { Element } from 'hast'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { tellingClassesOf } from '../../../select/stable-selector.js'
import { classesOf } from '../../../tree/attributes.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import { camelCase, tellingWordsOf, wordsOf } from '../../code/names.js'

const DATE =
  /^(?:(?:\d\d?\w{0,2} )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?,? (?:\d\d?\w{0,2},? )?\d{4}|\d{4}[-/]\d\d[-/]\d\d)\b/i
const FIELD_BY_TAG: Record<string, string> = {
  a: 'label',
  button: 'label',
  strong: 'label',
  time: 'date',
  blockquote: 'quote',
  cite: 'source',
  figcaption: 'caption',
  dt: 'term',
  dd: 'description',
}
const FIELD_BY_CLASSES: Record<string, RegExp> = {
  icon: /^(?:fa[bsrl]?$|(?:fa|bi|icon)-)/,
  spacing: /^[mp][trblxyse]?-/,
  color: /^(?:bg|text|border)-|colou?r/,
  state: /active|current|selected|disabled/,
}
const FIELD_BY_ATTRIBUTE: Record<string, string> = {
  href: 'url',
  src: 'image',
  'data-src': 'image',
  'data-bg': 'image',
  'data-background': 'image',
  title: 'tooltip',
  'aria-label': 'label',
}

/** Names for the field that holds an element's text, best first. */
export function textNames(spot: NodeSpot<Element>, values: readonly (string | undefined)[]): string[] {
  const { tagName } = spot.node
  const before = spot.parent?.children[spot.index - 1]?.node
  const isAll = (pattern: RegExp): boolean => values.every((value) => !value || pattern.test(value))
  const isOpener =
    tagName === 'span' &&
    isIn(spot, /^li$/) &&
    spot.parent!.children.some((each) => holdsElement(each) && each.node.tagName === 'ul')
  const names = [
    isOpener && 'label',
    camelCase(headerOf(spot) ?? ''),
    isAll(DATE) && 'date',
    isAll(/^[$€£¥]\s?\d/) && 'price',
    tagName === 'a' && before?.type === 'text' && /\bby\s*$/i.test(before.value) && 'author',
    classWord(spot.node),
    ...(/^h\d$/.test(tagName) || isIn(spot, /^h\d$/) ? ['title', 'subtitle'] : []),
    Object.hasOwn(FIELD_BY_TAG, tagName) && FIELD_BY_TAG[tagName],
    tagName === 'span' && isIn(spot, /^a$/) && 'label',
  ].filter((name): name is string => Boolean(name))
  return [...names, 'text']
}

/** Names for the field that holds an attribute, best first. */
export function attributeNames(element: Element, name: string): string[] {
  const known = Object.hasOwn(FIELD_BY_ATTRIBUTE, name) ? FIELD_BY_ATTRIBUTE[name] : undefined
  return withOwner(element, known ?? (camelCase(name.replace(/^(data|aria)-(bs-)?/, '')) || 'value'))
}

/** Names for the field that holds the classes in which samples differ, best first. */
export function classNames(element: Element, values: readonly (string | undefined)[]): string[] {
  const classes = values.flatMap((value) => value?.split(' ') ?? [])
  const [name] =
    Object.entries(FIELD_BY_CLASSES).find(([, pattern]) => classes.every((each) => pattern.test(each))) ?? []
  return withOwner(
    element,
    name ?? (element.tagName === 'i' || classesOf(element).includes('icon') ? 'icon' : 'variant'),
  )
}

function withOwner(element: Element, name: string): string[] {
  const owner = classWord(element)
  return owner ? [name, camelCase(`${owner} ${name}`)] : [name]
}

function classWord(element: Element): string | undefined {
  const word = wordsOf(tellingClassesOf(element)[0] ?? '').at(-1)
  return word && word.length > 2 && tellingWordsOf(word).length > 0 ? word : undefined
}

function isIn({ parent }: NodeSpot, tag: RegExp): boolean {
  return Boolean(parent && holdsElement(parent) && tag.test(parent.node.tagName))
}

function headerOf(cell: NodeSpot<Element>): string | undefined {
  const table = cell.parent?.parent?.parent
  if (!/^t[dh]$/.test(cell.node.tagName) || !table) return undefined
  const row = elementsFrom([table]).find(({ node }) => node.tagName === 'tr')
  const header = row?.children.filter(holdsElement)[cell.parent!.children.filter(holdsElement).indexOf(cell)]
  return header?.node.tagName === 'th' && row !== cell.parent ? collapse(textOf(header.node)) : undefined
}
