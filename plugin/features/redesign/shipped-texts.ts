import type { Element, Nodes, Text } from 'hast'
import { Finding } from '../../report/error.js'
import type { Versions } from '../../select/changes/compare-matches.js'
import type { NodeSpot } from '../../select/outline.js'
import { shortened } from '../../select/show-spot.js'
import { childrenOf } from '../../tree/children.js'
import { foldOf } from '../../tree/fold.js'
import { Markup } from '../../tree/markup.js'
import { locationOfWords, writtenInLayout } from '../../tree/origin.js'
import { collapse } from '../../tree/text-of.js'

/** The texts of mock-ups that are on some page as their designer wrote them. */
export class ShippedTexts {
  private readonly texts = new Set<Nodes>()
  private readonly seen = new WeakSet<Nodes>()

  /** Takes in a page. What `content(keep)` leaves is filled, by its own words. */
  add(node: Nodes): void {
    if (node instanceof Markup) return this.add(node.parse())
    if (this.seen.has(node) || foldOf(node) || (node.type === 'element' && node.data?.isKept)) return
    if (Object.isFrozen(node)) this.seen.add(node)
    const written = node.type === 'text' && node.value.trim() ? writtenInLayout(node) : undefined
    if (written && written.value === (node as Text).value) this.texts.add(written)
    if (node.type !== 'element' || !/^(?:script|style)$/.test(node.tagName))
      for (const child of childrenOf(node)) this.add(child)
  }

  /** Whether any text at or inside a spot of a mock-up ships. */
  anyIn({ node, children }: NodeSpot): boolean {
    return this.texts.has(node) || children.some((child) => this.anyIn(child))
  }

  /** A note for each that a mock-up did not have in that place. */
  notesOfNew({ old, now, alignment }: Versions): Finding[] {
    const before = new Set(textsOf(old.roots[0]!, (element) => alignment.heirOf(element)).map(keyOf))
    const isKnown = (element: Element): Element | undefined => (alignment.formerOf(element) ? element : undefined)
    return textsOf(now.roots[0]!, isKnown)
      .filter((each) => this.texts.has(each.text) && !before.has(keyOf(each)))
      .map(
        ({ text }) =>
          new Finding(`New text that no rule fills: "${shortened(collapse(text.value))}"`, {
            at: locationOfWords(text),
            hint: 'It ships as it is. If it is a sample, fill it with a rule.',
            code: 'new-text',
          }),
      )
  }
}

/** A text, and the nearest element around it that both versions have, as today's version has it. */
interface PlacedText {
  text: Text
  holder: Element | undefined
}

function textsOf(spot: NodeSpot, today: (element: Element) => Element | undefined, holder?: Element): PlacedText[] {
  const { node, children } = spot
  if (node.type === 'text') return [{ text: node, holder }]
  const own = (node.type === 'element' && today(node)) || holder
  return children.flatMap((child) => textsOf(child, today, own))
}

function keyOf({ text, holder }: PlacedText): string {
  return `${holder?.tagName} ${holder?.position?.start.offset} ${collapse(text.value)}`
}
