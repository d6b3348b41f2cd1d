import type { Element, Nodes } from 'hast'
import { attributesOf, classesOf } from '../attributes.js'
import { childrenOf } from '../children.js'
import { getOrMake } from '../get-or-make.js'

/** Some tokens, and how often each is there. */
type Bag = Map<string, number>

/** What an element can be known again by. */
export interface Traits {
  element: Element
  parent: Traits | undefined
  children: Traits[]
  /** The elements beside it, itself included, and its index among them. */
  siblings: Traits[]
  index: number
  /** Its id, its classes and the attributes that say what it is. */
  names: string[]
  /** The words and the files that it shows itself. */
  words: string[]
  /** The same number for two elements that are the same all through. */
  sameness: number
  /** Those of all that it holds, once they are asked for. */
  bags?: Record<'names' | 'words' | 'children' | 'inner', Bag>
}

/** These are samples, which a designer changes as freely as text. */
const SHOWN = /^(?:href|src|srcset|alt|title|content|datetime|value|placeholder|style|aria-label)$/
const HEADING = /^h[1-6]$/
const WORD = /[\p{L}\p{N}]+/gu

/** Reads the elements of two trees, and says how alike two of them are. A rare token tells more than a common one. */
export class TraitReader {
  private readonly counts = new Map<string, number>()
  private readonly samenesses = new Map<string, number>()
  private readonly totals = new Map<Bag, number>()

  /** The traits of the elements among some siblings. */
  read(nodes: readonly Nodes[], parent?: Traits): Traits[] {
    const siblings: Traits[] = []
    for (const element of nodes.filter((node) => node.type === 'element')) {
      const [names, words] = [namesOf(element), wordsOf(element)]
      const traits: Traits = {
        element,
        parent,
        children: [],
        siblings,
        index: siblings.length,
        names,
        words,
        sameness: 0,
      }
      traits.children = this.read(childrenOf(element), traits)
      for (const token of [element.tagName, ...names, ...words])
        this.counts.set(token, (this.counts.get(token) ?? 0) + 1)
      const whole = [element.tagName, names, words, traits.children.map(({ sameness }) => sameness)].join('\0')
      traits.sameness = getOrMake(this.samenesses, whole, () => this.samenesses.size)
      siblings.push(traits)
    }
    return siblings
  }

  /** From 0 to 1: by their own tags and names, by what they show, and by the markup inside them. */
  likeness(one: Traits, other: Traits): number {
    if (one.sameness === other.sameness) return 1
    const [a, b] = [bagsOf(one), bagsOf(other)]
    const sameTag = likenessOfTags(one.element.tagName, other.element.tagName)
    const parts: [weight: number, likeness: number | undefined][] = [
      [3, sameTag],
      [5, this.overlap(a.names, b.names) ?? sameTag],
      [7, this.likenessOfWords(one, other)],
      [3, this.overlap(a.children, b.children)],
      [2, this.overlap(a.inner, b.inner)],
    ]
    let [sum, most] = [0, 0]
    for (const [weight, likeness] of parts) {
      sum += weight * (likeness ?? 0)
      most += likeness === undefined ? 0 : weight
    }
    return sum / most
  }

  /** The same by what they show alone, if either shows anything. */
  likenessOfWords(one: Traits, other: Traits): number | undefined {
    return this.overlap(bagsOf(one).words, bagsOf(other).words)
  }

  /** Two empty bags say nothing. */
  private overlap(one: Bag, other: Bag): number | undefined {
    if (one.size > other.size) return this.overlap(other, one)
    if (other.size === 0) return undefined
    let shared = 0
    for (const [token, count] of one) shared += Math.min(count, other.get(token) ?? 0) * this.weightOf(token)
    return (2 * shared) / (this.totalOf(one) + this.totalOf(other))
  }

  private weightOf(token: string): number {
    return 1 / Math.log2(2 + (this.counts.get(token) ?? 0))
  }

  private totalOf(bag: Bag): number {
    return getOrMake(this.totals, bag, () =>
      [...bag].reduce((sum, [token, count]) => sum + count * this.weightOf(token), 0),
    )
  }
}

/** Some elements and all those inside them, in document order. */
export function allWithin(roots: readonly Traits[], all: Traits[] = []): Traits[] {
  for (const each of roots) {
    all.push(each)
    allWithin(each.children, all)
  }
  return all
}

/** A heading often changes its level. */
function likenessOfTags(one: string, other: string): number {
  return one === other ? 1 : HEADING.test(one) && HEADING.test(other) ? 0.6 : 0
}

function bagsOf(traits: Traits): NonNullable<Traits['bags']> {
  const markupOf = ({ element, names }: Traits): string[] => [element.tagName, ...names]
  if (traits.bags) return traits.bags
  const inner = allWithin(traits.children)
  return (traits.bags = {
    names: bagOf(traits.names),
    words: bagOf([traits, ...inner].flatMap(({ words }) => words)),
    children: bagOf(traits.children.flatMap(markupOf)),
    inner: bagOf(inner.flatMap(markupOf)),
  })
}

function bagOf(tokens: readonly string[]): Bag {
  const bag: Bag = new Map()
  for (const token of tokens) bag.set(token, (bag.get(token) ?? 0) + 1)
  return bag
}

/** A class counts by its parts too, since `post-title` often becomes `entry-title`. */
function namesOf(element: Element): string[] {
  const classes = classesOf(element).flatMap((name) => [`.${name}`, ...name.split(/[-_]+/).map((part) => `~${part}`)])
  const others = attributesOf(element).filter(([name]) => name !== 'class' && !SHOWN.test(name))
  return [...classes, ...others.map(([name, value]) => `[${name}=${value}`)]
}

function wordsOf(element: Element): string[] {
  const texts = childrenOf(element).flatMap((node) => (node.type === 'text' ? (node.value.match(WORD) ?? []) : []))
  const shown = attributesOf(element).filter(([name]) => SHOWN.test(name))
  return [...texts.map((word) => ` ${word}`), ...shown.map(([name, value]) => `${name}=${value}`)]
}
