import { ast, render, type AstRule } from 'css-selector-parser'
import { distance } from 'fastest-levenshtein'
import type { Element } from 'hast'
import { html } from 'parse5'
import { attributesOf, classesOf, getAttr } from '../tree/attributes.js'
import { parseCss } from './css/compile-css.js'
import type { NodeSpot } from './outline.js'
import type { Region } from './region.js'
import { toQuery } from './selector.js'

type CompoundItem = AstRule['items'][number]

/** A selector that matches, and the first thing that it matches. */
interface Suggestion {
  selector: string
  spot: NodeSpot
}

const MOST_TRIED = 60
/** The cost of leaving a part out, which widens a selector, and so is offered only if it then matches one element. */
const LEFT_OUT = 5

/**
 * The selector nearest to one that matches nothing: with one part respelled, or failing that, left out. It matches none
 * of the elements that other rules fill, and there is none if two are as near.
 */
export function suggestSelector(
  selector: string,
  region: Region,
  filled: ReadonlySet<NodeSpot>,
): Suggestion | undefined {
  const tree = parseCss(selector)
  const known = partsIn(region.elements)
  const candidates: { text: string; cost: number }[] = []
  for (const first of tree.rules) {
    for (let rule: AstRule | undefined = first; rule; rule = rule.nestedRule) {
      const compound = rule
      const { items, combinator } = compound
      const offer = (changes: Partial<AstRule>, cost: number): void => {
        Object.assign(compound, changes)
        candidates.push({ text: render(first), cost })
        Object.assign(compound, { items, combinator })
      }
      items.forEach((item, index) => {
        const written = show(item)
        for (const [text, part] of known) {
          const cost = costOf(written, text)
          // `h3` is no slip for `h2`, nor `header` for `head`.
          if (cost && (part.type !== 'TagName' || (index === 0 && !isHtmlTag(written))))
            offer({ items: items.with(index, part) }, cost)
        }
        if (items.length > 1) offer({ items: items.toSpliced(index, 1) }, LEFT_OUT)
      })
      if (combinator) offer({ combinator: undefined }, 1)
      if (compound !== first)
        candidates.push({ text: render({ ...compound, combinator: undefined }), cost: LEFT_OUT + 1 })
    }
  }
  const [best, ...others] = candidates
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_TRIED)
    .map((candidate) => ({ ...candidate, spots: toQuery(candidate.text).spots(region) }))
    .filter(({ spots, cost }) => (cost < LEFT_OUT ? spots.length > 0 : spots.length === 1))
    .filter(({ spots }) => !spots.some((spot) => filled.has(spot)))
  if (!best || others.some(({ cost, spots }) => cost === best.cost && spots[0] !== best.spots[0])) return undefined
  return { selector: best.text, spot: best.spots[0]! }
}

/** The ids, classes and tag names of some elements, as selectors. */
export function namesIn(elements: readonly NodeSpot<Element>[]): string[] {
  return [...partsIn(elements)].filter(([, part]) => part.type !== 'Attribute').map(([text]) => text)
}

/** How unlikely it is that one part was written for another, from 1 to 5, or nothing if they are not alike. */
function costOf(written: string, known: string): number | undefined {
  const edits = distance(written, known)
  // `.body` for `.post-body` is likelier than `.body` for `body`.
  const penalty = /^\w/.test(written) === /^\w/.test(known) ? 0 : 1.5
  if (edits <= Math.min(2, written.length / 2)) return edits + penalty
  // The end of a name says what a thing is: `.navbar-brand` may be `.brand`, but is no `.navbar`.
  const endsIn = (long: string, short: string): boolean => /^[.#]/.test(short) && long.endsWith(`-${short.slice(1)}`)
  return endsIn(written, known) || endsIn(known, written) ? 2 + penalty : undefined
}

function partsIn(elements: readonly NodeSpot<Element>[]): Map<string, CompoundItem> {
  const parts = elements.flatMap(({ node }): CompoundItem[] => {
    const id = getAttr(node, 'id')
    return [
      ...(id ? [ast.id({ name: id })] : []),
      ...classesOf(node).map((name) => ast.className({ name })),
      ast.tagName({ name: node.tagName }),
      ...attributesOf(node).flatMap(([name, value]) => [
        ast.attribute({ name }),
        ...(value !== true && value.length < 60
          ? [ast.attribute({ name, operator: '=', value: ast.string({ value }) })]
          : []),
      ]),
    ]
  })
  return new Map(parts.map((part) => [show(part), part]))
}

function show(part: CompoundItem): string {
  return render(ast.rule({ items: [part] }))
}

function isHtmlTag(name: string): boolean {
  return html.getTagID(name) !== html.TAG_ID.UNKNOWN
}
