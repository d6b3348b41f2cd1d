import type { Element, Root, RootContent } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import { textOf } from '../../../tree/text-of.js'
import { withoutTokens } from '../../../body/translation/token-words.js'
import { applyAttributeList } from '../../shared/attribute-lists.js'
import { replaceOutsideCode } from '../../shared/code-ranges.js'
import { elementsIn } from '../../shared/elements.js'
import { hasEmojiCode, showEmoji } from '../../shared/emoji.js'
import { breakLines } from '../../shared/menders.js'
import { anchorMaker } from '../slugs.js'
import { mendFootnotes } from './footnotes.js'
import type { MarkupSettings } from '../config/markup.js'

const ATTRIBUTE_LINE = /(?<=\S[ \t]*\n[ \t>]*)\{((?:[.#][\w-]|[\w-]+=)[^{}\n]*)\}(?=[ \t]*$)/gm
const COMMENT_START = 'attributes:'

/** A text with each line of attributes as a comment, which ends the block above it and is not curled. */
export function withAttributesAsComments(text: string): string {
  return replaceOutsideCode(text, ATTRIBUTE_LINE, ([, list]) => `<!--${COMMENT_START}${encodeURIComponent(list!)}-->`)
}

/** What Goldmark does and our parser does not, for a text that has any of it. */
export function menderFor(text: string, settings: MarkupSettings): ((root: Root) => void) | undefined {
  const hasTermIds = settings.hasTermIds && /^[ \t>]*:[ \t]/m.test(text)
  const hasEmoji = settings.hasEmoji && hasEmojiCode(text)
  const hasFootnotes = text.includes('[^')
  const hasAttributes = text.includes(`<!--${COMMENT_START}`)
  if (!hasTermIds && !hasEmoji && !hasFootnotes && !hasAttributes && !settings.hasHardWraps) return undefined
  return (root) => {
    if (hasFootnotes) mendFootnotes(root)
    const elements = elementsIn(root)
    for (const parent of [root, ...elements]) takeAttributes(parent.children)
    if (settings.hasHardWraps) breakLines(root)
    if (!hasTermIds && !hasEmoji) return
    // Terms and headings draw on one stock of ids, in their order. An emoji counts by its code.
    const idFor = anchorMaker(settings.idKind, new Set(elements.flatMap((element) => getAttr(element, 'id') ?? [])))
    const isNamed = ({ tagName }: Element): boolean =>
      tagName === 'dt' ? hasTermIds : /^h[1-6]$/.test(tagName) && settings.hasHeadingIds
    for (const element of elements.filter(isNamed)) element.properties.id ??= idFor(withoutTokens(textOf(element)))
    if (hasEmoji) showEmoji(root)
  }
}

function takeAttributes(siblings: RootContent[]): void {
  for (let index = siblings.length - 1; index >= 0; index--) {
    const node = siblings[index]!
    if (node.type !== 'comment' || !node.value.startsWith(COMMENT_START)) continue
    const block = siblings.slice(0, index).findLast((each) => each.type === 'element')
    if (block) applyAttributeList(block, decodeURIComponent(node.value.slice(COMMENT_START.length)))
    siblings.splice(index, 1)
  }
}
