import type { Nodes, Root } from 'hast'
import type * as mdast from 'mdast'
import { markdownToHast, markdownToHtml, markdownToMdast, type Features } from 'satteri'
import { childrenOf } from '../../tree/children.js'
import type { MarkdownParser } from '../read/render.js'

/** What Markdown may hold beyond CommonMark and GFM, such as `math` and `smartPunctuation`. */
export type MarkdownFeatures = Omit<Features, 'frontmatter'>

/** A fence with more than a language, which its HTML does not show. */
const FENCE_WITH_WORDS = /(?:```|~~~)[ \t]*(?:[^\s`~{[=]+[ \t]+\S|[^\s`~{[=&]*[{[=&])/
const AS_TYPED = 'code|kbd|samp|tt|pre|script|style'
const TAG_OF_CODE = new RegExp(`^<(/?)(?:${AS_TYPED})[\\s>]`, 'i')
const CODE_IN_A_LINE = new RegExp(`<(?:${AS_TYPED})[\\s>]`, 'i')

/** The parser of Markdown with some features. */
export function satteriParser(asked: MarkdownFeatures | undefined): Required<MarkdownParser> {
  const features = featuresFor(asked)
  const mayCurlCode = (text: string): boolean => Boolean(features.smartPunctuation) && CODE_IN_A_LINE.test(text)
  return {
    toTree(text, linesBefore) {
      const source = '\n'.repeat(linesBefore) + text
      const tree = markdownToHast(source, { features }) as Root
      if (!mayCurlCode(text)) return tree
      return withCodeAsTyped(
        tree,
        markdownToHast(source, { features: { ...features, smartPunctuation: false } }) as Root,
      )
    },
    toHtml(text) {
      const isTold = !FENCE_WITH_WORDS.test(text) && !(features.wikilinks && text.includes('[[')) && !mayCurlCode(text)
      return isTold ? markdownToHtml(text, { features }).html : undefined
    },
  }
}

/** The HTML of some Markdown, with no more done to it. */
export function plainHtmlOf(text: string, asked: MarkdownFeatures): string {
  return markdownToHtml(text, { features: featuresFor(asked) }).html
}

/** The same text as mdast, for remark plugins. The parser's nodes are read from a buffer, and they need plain ones. */
export function mdastOf(text: string, asked: MarkdownFeatures | undefined): mdast.Root {
  return JSON.parse(JSON.stringify(markdownToMdast(text, { features: featuresFor(asked) }))) as mdast.Root
}

/** It deletes any directive that no plugin of its own handles, and raw HTML goes through our own reader. */
function featuresFor(asked: MarkdownFeatures | undefined): Features {
  return { ...asked, frontmatter: false, directive: false, rawHtml: false }
}

/** To Markdown, what stands between `<code>` and `</code>` is prose. Those nodes are taken from a tree with no curls. */
function withCodeAsTyped<Parent extends Nodes>(curled: Parent, typed: Nodes | undefined): Parent {
  const [own, plain] = [childrenOf(curled), typed ? childrenOf(typed) : []]
  if (own.length === 0 || own.length !== plain.length) return curled
  let depth = 0
  const children = own.map((node, index) => {
    const [tag, slash] = (node.type === 'raw' && !node.value.includes('</', 1) && TAG_OF_CODE.exec(node.value)) || []
    if (tag) depth = Math.max(0, depth + (slash ? -1 : 1))
    return depth > 0 ? plain[index]! : withCodeAsTyped(node, plain[index])
  })
  return { ...curled, children }
}
