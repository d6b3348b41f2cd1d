import type { Element } from 'hast'
import { nestHeadings, type NestedHeading } from '../../content/entries/nest-headings.js'
import { textIn, type Heading } from '../../body/headings.js'
import { isHeading } from '../../body/flat/holes.js'
import { withoutTokens } from '../../body/translation/token-words.js'
import { elementOf, isRaw } from './elements.js'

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

/** The headings of Markdown among some elements, each with its id. A list needs those, so they are given here. */
export function namedHeadings(
  elements: readonly Element[],
  idFor: (text: string) => string | undefined,
): (Heading & { element: Element })[] {
  return elements.flatMap((element) => {
    if (!isHeading(element.tagName) || isRaw(element)) return []
    const text = withoutTokens(textIn(element))
    const id = String((element.properties.id ??= idFor(text)) ?? '')
    return { depth: Number(element.tagName[1]), text, id, element }
  })
}
