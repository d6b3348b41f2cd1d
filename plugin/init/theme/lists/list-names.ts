import type { Element } from 'hast'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { tellingClassesOf, tellingIdOf } from '../../../select/stable-selector.js'
import { attributesOf } from '../../../tree/attributes.js'
import { textOf } from '../../../tree/text-of.js'
import { pluralOf, tellingWordsOf, unreserved, wordsOf } from '../../code/names.js'

const SOCIAL = /twitter|facebook|instagram|linkedin|github|mastodon|dribbble|youtube/i
const LIST_BY_TAG: Record<string, string> = {
  article: 'articles',
  tr: 'rows',
  img: 'images',
  dt: 'terms',
  blockquote: 'quotes',
}
/** How far above a list a name may still be about it. */
const REACH = 4

/** Names for a list of samples on a page, best first: what they are, then that with where they stand. */
export function listNames(heads: readonly NodeSpot<Element>[], page: string): string[] {
  const ancestors = ancestorsOf(heads[0]!)
  const near = ancestors.slice(0, REACH).map(({ node }) => node)
  const places = [
    telling(near.map((node) => (node.tagName === 'footer' ? 'footer' : (tellingIdOf(node) ?? '')))),
    headingOver([heads[0]!, ...ancestors.slice(0, 2)]),
    telling(near.flatMap(tellingClassesOf)),
  ].filter((place) => place !== undefined)
  const name = unreserved(kindOf(heads) ?? places[0] ?? plainName(heads))
  const prefixes = [places[0], wordsOf(page).join('-')].filter((prefix) => prefix && !name.includes(prefix))
  return [name, ...prefixes.map((prefix) => `${prefix}-${name}`)]
}

/** The name of a list that each sample of another list holds. */
export function innerListName(heads: readonly NodeSpot<Element>[]): string {
  const [parent] = ancestorsOf(heads[0]!)
  const kind = kindOf(heads)
  return unreserved(
    (kind === 'menu' ? 'links' : kind) ?? telling(parent ? tellingClassesOf(parent.node) : []) ?? plainName(heads),
  )
}

function kindOf(heads: readonly NodeSpot<Element>[]): string | undefined {
  const first = heads[0]!
  const labels = ancestorsOf(first)
    .slice(0, REACH)
    .map(({ node }) => [node.tagName, tellingIdOf(node), ...tellingClassesOf(node)])
  const social = heads.filter((head) =>
    SOCIAL.test(
      elementsFrom([head])
        .flatMap(({ node }) => attributesOf(node))
        .join(),
    ),
  )
  const hasImage = elementsFrom([first]).some(({ node }) => node.tagName === 'img')
  if (isLink(first) && !hasImage && social.length * 2 >= heads.length) return 'social-links'
  if (isLink(first) && /\bnav|menu/i.test(labels.join()) && !/dropdown|pagination|breadcrumb/.test(labels.join()))
    return 'menu'

  // A cell of a grid is named for the one thing that it holds.
  const children = first.children.filter(holdsElement)
  const named = [first, ...(children.length === 1 && children[0]!.node.tagName !== 'i' ? children : [])]
  const label = named.flatMap(({ node }) => tellingClassesOf(node)).find((each) => telling([each]))
  if (label) return pluralOf(telling([label])! + (label.endsWith('item') ? '-item' : ''))
  return undefined
}

function plainName([first]: readonly NodeSpot<Element>[]): string {
  const { tagName } = first!.node
  return Object.hasOwn(LIST_BY_TAG, tagName) ? LIST_BY_TAG[tagName]! : isLink(first!) ? 'links' : 'items'
}

function isLink(spot: NodeSpot<Element>): boolean {
  const inside = elementsFrom([spot]).map(({ node }) => node.tagName)
  return inside.slice(0, 2).includes('a') && !inside.some((tag) => /^(h\d|p)$/.test(tag))
}

function headingOver(spots: NodeSpot<Element>[]): string | undefined {
  const before = spots.map((spot) => spot.parent?.children.slice(0, spot.index).findLast(holdsElement))
  const heading = before.find((spot) => spot && /^h\d$/.test(spot.node.tagName))
  const words = heading ? wordsOf(textOf(heading.node)) : []
  return words.length > 0 && words.length < 4 ? words.join('-') : undefined
}

function telling(labels: string[]): string | undefined {
  return labels.map((label) => tellingWordsOf(label).join('-')).find(Boolean)
}

function ancestorsOf({ parent }: NodeSpot): NodeSpot<Element>[] {
  return parent && holdsElement(parent) ? [parent, ...ancestorsOf(parent)] : []
}
