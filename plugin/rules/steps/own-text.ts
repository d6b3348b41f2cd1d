import type { Nodes } from 'hast'
import { childrenOf, withChildren } from '../../tree/children.js'
import { toNodes, type Content } from '../../tree/content.js'
import { elementStep, type Transformer } from '../step.js'
import { content, keep } from './node-steps.js'

const WORDS = /\S(?:[^]*\S)?/

/**
 * Replaces each element's own text. Its child elements, such as an icon, stay, and so does the space beside them.
 * @example toHtml(transform(html('<a><i></i> Name</a>'), [['a', ownText('Home')]])) // → '<a><i></i> Home</a>'
 */
export function ownText(value: Content | typeof keep): Transformer {
  if (value === keep || value === undefined) return content(value)
  const nodes = toNodes(value)
  const recipe = value && typeof value === 'object' ? undefined : ['ownText', value]
  return elementStep((element) => {
    const children = childrenOf(element)
    const first = children.find(hasWords)
    const filled = children.map((child): Content => {
      if (!hasWords(child)) return child
      const [before, after] = child.value.split(WORDS)
      return child === first ? [before, nodes, after] : before || after
    })
    return withChildren(element, toNodes([filled, first ? null : nodes]))
  }, recipe)
}

function hasWords(node: Nodes): node is Extract<Nodes, { type: 'text' }> {
  return node.type === 'text' && WORDS.test(node.value)
}
