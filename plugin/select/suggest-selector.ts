import { ast, render, type AstRule } from 'css-selector-parser'
import { distance } from 'fastest-levenshtein'
import { attributesOf, classesOf, getAttr } from '../tree/attributes.js'
import { parseCss } from './css/compile-css.js'
import type { Spot } from './outline.js'
import type { Region } from './region.js'
import { toQuery } from './selector.js'

type Part = AstRule['items'][number]

/** A selector that matches, and the first thing that it matches. */
interface Suggestion {
  selector: string
  spot: Spot
}

const MOST_TRIED = 60

/** The selector nearest to one that matches nothing: with one part respelled, or failing that, left out. */
export function suggestSelector(selector: string, region: Region): Suggestion | undefined {
  const tree = parseCss(selector)
  const known = partsIn(region)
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
          if (cost && (part.type !== 'TagName' || index === 0)) offer({ items: items.with(index, part) }, cost)
        }
        if (items.length > 1) offer({ items: items.toSpliced(index, 1) }, 5)
      })
      if (combinator) offer({ combinator: undefined }, 1)
      if (compound !== first) candidates.push({ text: render({ ...compound, combinator: undefined }), cost: 6 })
    }
  }
  for (const { text } of candidates.sort((a, b) => a.cost - b.cost).slice(0, MOST_TRIED)) {
    const [spot] = toQuery(text).spots(region)
    if (spot) return { selector: text, spot }
  }
  return undefined
}

/** The ids, classes and tag names in a region, as selectors. */
export function namesIn(region: Region): string[] {
  return [...partsIn(region)].filter(([, part]) => part.type !== 'Attribute').map(([text]) => text)
}

/** How unlikely it is that one part was written for another, from 1 to 5, or nothing if they are not alike. */
function costOf(written: string, known: string): number | undefined {
  const edits = distance(written, known)
  // `.body` for `.post-body` is likelier than `.body` for `body`.
  const penalty = /^\w/.test(written) === /^\w/.test(known) ? 0 : 1.5
  if (edits <= Math.max(2, written.length / 3)) return Math.min(edits + penalty, 4) + edits / 100
  const isPartOf = (short: string, long: string): boolean => short.length > 4 && long.includes(short.slice(1))
  return isPartOf(written, known) || isPartOf(known, written) ? 2 + penalty + edits / 100 : undefined
}

function partsIn(region: Region): Map<string, Part> {
  const parts = region.elements.flatMap(({ node }): Part[] => {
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

function show(part: Part): string {
  return render(ast.rule({ items: [part] }))
}
