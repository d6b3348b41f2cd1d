import type { Attribute } from '../../tree/attributes.js'
import { mayHoldLocalUrl } from '../../tree/urls/url-attributes.js'
import { Hole } from './flat-tree.js'

const NAMES_AN_ID = new Set(['id', 'name', 'aria-describedby'])

/** Whether a page must see a start tag: it notes each id, and resolves each URL of the site. */
export function holeOfStartTag(tagName: string, attributes: readonly Attribute[]): Hole {
  const isSeen = attributes.some((attribute) => NAMES_AN_ID.has(attribute[0]) || mayHoldLocalUrl(attribute))
  return isSeen || isHeading(tagName) ? Hole.startTag : Hole.none
}

/** Whether an element is a heading. Each gets an id, so each is a hole. */
export function isHeading(tagName: string): boolean {
  return tagName.length === 2 && tagName >= 'h1' && tagName <= 'h6'
}
