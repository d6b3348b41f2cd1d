import type { Element, RootContent } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { ENDS_PARAGRAPH } from '../../tree/html/element-kinds.js'
import { Markup } from '../../tree/markup.js'
import { locationOf } from '../../tree/origin.js'
import type { Route } from '../routes.js'

// A paragraph goes on around these, whatever they hold.
const SHIELDS = new Set(['button', 'object', 'template', 'svg', 'math'])

/** Warns of a `<p>` that was filled with blocks, which a browser will move out of it. */
export function warnOfRestructuring(paragraph: Element, route: Route | undefined): void {
  if (!paragraph.children.some(isOrHoldsBlock)) return
  currentHost().warn(
    new CreaseworkError(
      'This <p> is filled with paragraphs or other blocks, so a browser will restructure it: they end up after the <p>, not in it',
      {
        at: locationOf(paragraph) ?? route?.view.location ?? null,
        hint: "Make it a <div> in the layout, or add rename('div') to its rule.",
        code: 'restructured',
      },
    ),
  )
}

function isOrHoldsBlock(node: RootContent): boolean {
  if (node.type === 'raw') return node instanceof Markup && node.parse().children.some(isOrHoldsBlock)
  if (node.type !== 'element' || SHIELDS.has(node.tagName)) return false
  return ENDS_PARAGRAPH.has(node.tagName) || node.children.some(isOrHoldsBlock)
}
