import type { Element } from 'hast'
import { nestHeadings, type NestedHeading } from '../../content/entries/nest-headings.js'
import type { Heading } from '../../body/headings.js'
import { elementOf } from './elements.js'

/** A nested list of links to some headings, or none for none. `linkId` is what the links' own ids start with. */
export function contentsOf(headings: readonly Heading[], tagName = 'ul', linkId?: string): Element[] {
  const itemOf = ({ id, text: value, children }: NestedHeading): Element => {
    const link = elementOf('a', { href: `#${id}`, id: linkId && `${linkId}-${id}` }, [{ type: 'text', value }])
    return elementOf('li', {}, [link, ...listOf(children)])
  }
  const listOf = (items: NestedHeading[]): Element[] =>
    items.length > 0 ? [elementOf(tagName, {}, items.map(itemOf))] : []
  return listOf(nestHeadings(headings))
}
