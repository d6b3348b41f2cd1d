import type { Element, ElementContent, Root } from 'hast'
import { getAttr, withAttribute } from '../../../tree/attributes.js'
import { applyAttributeList } from '../../shared/attribute-lists.js'
import { contentsOf, namedHeadings } from '../../shared/contents.js'
import { elementOf, elementsIn, isRaw, markAbbreviations } from '../../shared/elements.js'
import { instructionOf } from '../../shared/instructions.js'
import type { Body } from './body.js'

type IdMaker = (text: string, taken: Set<string>) => string

/** Where a URL in raw HTML leads, if that is not as it stands. */
type UrlFinder = (written: string) => string | undefined

const URL_ATTRIBUTES = ['href', 'src', 'poster', 'data']
const ATTRIBUTE = /[^\s=]+=(?:"[^"]*"|'[^']*'|\S+)|([#.]?)(\S+)/g

/** Does to a tree what its text could not say: attribute lists, spans, raw HTML's URLs, abbreviations and `[TOC]`. */
export function mend(root: Root, on: Body['on'], idFor: IdMaker, urlFor: UrlFinder): void {
  const top = elementOf('div', {}, root.children as ElementContent[])
  const last = instructionOf(top.children.findLast((node) => node.type === 'comment'))
  const all = [top, ...elementsIn(top)]
  for (const each of all.toReversed()) {
    if (getAttr(each, 'data-span-of')) unwrapParagraphs(each)
    if (isRaw(each)) mendUrls(each, urlFor)
  }
  for (const each of [top, ...elementsIn(top)]) followInstructions(each)
  if (last?.kind === 'abbreviations') markAbbreviations(top, new Map(JSON.parse(last.text) as [string, string][]))
  const places = all.filter((each) => getAttr(each, 'data-contents') !== undefined)
  if (places.length > 0) fillContents(places, all, on, idFor)
  root.children = top.children
}

function unwrapParagraphs(element: Element): void {
  element.tagName = getAttr(element, 'data-span-of')!
  element.properties = withAttribute(element, 'data-span-of', undefined).properties
  element.children = element.children.flatMap((node) =>
    node.type === 'element' && node.tagName === 'p' && !isRaw(node) ? node.children : [node],
  )
}

function mendUrls(element: Element, urlFor: UrlFinder): void {
  for (const name of URL_ATTRIBUTES) {
    const url = urlFor(getAttr(element, name) ?? '')
    if (url !== undefined) element.properties = withAttribute(element, name, url).properties
  }
}

function followInstructions(parent: Element): void {
  parent.children = parent.children.flatMap((node, index, siblings): ElementContent[] => {
    const { kind, text } = instructionOf(node) ?? {}
    if (text === undefined) return [node]
    if (kind !== 'before' && kind !== 'around') return []
    const target = kind === 'around' ? parent : siblings[index - 1]
    if (target?.type !== 'element') return [{ type: 'text', value: text }]
    for (const [typed, sign, word] of text
      .trim()
      .replace(/^\{:?|\}$/g, '')
      .matchAll(ATTRIBUTE)) {
      // A word by itself is an attribute, and an id may have any sign in it.
      const name = sign === '#' ? 'id' : sign === '.' ? 'class' : word
      applyAttributeList(target, word === undefined ? typed : `${name}="${word}"`)
    }
    return []
  })
}

function fillContents(places: readonly Element[], all: readonly Element[], on: Body['on'], idFor: IdMaker): void {
  const taken = new Set(all.flatMap((each) => getAttr(each, 'id') ?? []))
  const range = String(on.toc?.toc_depth ?? 6).split('-')
  const [least, most] = [range.length > 1 ? Number(range[0]) : 1, Number(range.at(-1))]
  const headings = namedHeadings(all, (text) => idFor(text, taken))
  const children = contentsOf(headings.filter(({ depth }) => !(depth < least || depth > most)))
  for (const place of places) Object.assign(place, { properties: { className: ['toc'] }, children })
}
