import type { Attribute } from '../../../tree/attributes.js'
import { mayHoldLocalUrl } from '../../../tree/urls/url-attributes.js'

const NAMES_AN_ID = new Set(['id', 'name', 'aria-describedby'])

/** Whether a page must see a start tag: it notes each id, and resolves each URL of the site. */
export function isStartTagHole(attributes: readonly Attribute[]): boolean {
  return attributes.some((attribute) => NAMES_AN_ID.has(attribute[0]) || mayHoldLocalUrl(attribute))
}
