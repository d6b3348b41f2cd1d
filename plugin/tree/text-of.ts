import type { Nodes } from 'hast'
import { childrenOf } from './children.js'
import { isAttributeItem, isSequence, toNodes, type Content } from './content.js'
import type { Markup } from './markup.js'

/**
 * The text in some content, as `textContent` gives it.
 * @example textOf(html('<p>One <i>two</i></p>')) // → 'One two'
 */
export function textOf(content: Content): string {
  if (isAttributeItem(content)) return content.value
  if (isSequence(content)) return Array.from(content, (each) => textOf(each as Content)).join('')
  return toNodes(content).map(textOfNode).join('')
}

/** Text with its white space collapsed and trimmed. A no-break space is not white space. */
export function collapse(text: string): string {
  if (!/[\t\n\f\r]|^ | $| {2}/.test(text)) return text
  return text.replace(/[ \t\n\f\r]+/g, ' ').replace(/^ | $/g, '')
}

function textOfNode(node: Nodes): string {
  if (node.type === 'text') return node.value
  if (node.type === 'raw') return textOfNode((node as Markup).parse())
  let text = ''
  for (const child of childrenOf(node)) text += textOfNode(child)
  return text
}
