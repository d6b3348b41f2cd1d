import type { Element, Root } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import { h } from '../../../tree/h.js'
import { textOf } from '../../../tree/text-of.js'
import { elementsIn } from '../../shared/elements.js'

/** Gives a body's footnotes Goldmark's markup. Its ids go by number, and it has a rule where we have a heading. */
export function mendFootnotes(root: Root): void {
  const elements = elementsIn(root)
  const ids = new Map<string | undefined, string>()
  const counts = new Map<string, number>()
  for (const mark of elements.filter(({ tagName }) => tagName === 'sup')) {
    const [link] = mark.children
    if (link?.type !== 'element' || getAttr(link, 'data-footnote-ref') === undefined) continue
    const number = textOf(link)
    const earlier = counts.get(number) ?? 0
    counts.set(number, earlier + 1)
    mark.properties.id = `fnref${earlier || ''}:${number}`
    ids.set(`#${getAttr(link, 'id')}`, mark.properties.id).set(getAttr(link, 'href'), `fn:${number}`)
    link.properties = { href: `#fn:${number}`, className: ['footnote-ref'], role: 'doc-noteref', dataFootnoteRef: '' }
  }
  const section = elements.find((element) => getAttr(element, 'data-footnotes') !== undefined)
  if (!section) return
  section.tagName = 'div'
  section.properties = { className: ['footnotes'], role: 'doc-endnotes', dataFootnotes: '' }
  section.children[0] = h('hr')
  for (const element of elementsIn(section)) {
    const id = ids.get(`#${getAttr(element, 'id')}`)
    if (id && element.tagName === 'li') element.properties.id = id
    if (getAttr(element, 'data-footnote-backref') !== undefined) mendWayBack(element, ids.get(getAttr(element, 'href')))
  }
}

function mendWayBack(link: Element, id: string | undefined): void {
  link.properties = { href: `#${id}`, className: ['footnote-backref'], role: 'doc-backlink' }
  link.children = [{ type: 'text', value: '\u21A9\uFE0E' }]
}
