import type { Element, ElementContent, Root } from 'hast'
import { getAttr, withAttribute } from '../../../tree/attributes.js'
import { textOf } from '../../../tree/text-of.js'
import { decodeUrl } from '../../../tree/urls/url.js'
import { hasEmojiCode, showEmoji } from '../../shared/emoji.js'

const BARE_ADDRESS = /(?<!\]\(|[<"'])https?:\/\/|(?<![/\w])www\.|\w@[\w-]+\.\w/
const FOOTNOTE_NAME = /^(#?)user-content-fn-/

/** For a body that needs it, what unlinks bare addresses, gives footnotes Zola's ids, and shows emoji. */
export function menderFor(
  text: string,
  hasBottomFootnotes: boolean,
  rendersEmoji: boolean,
): ((root: Root) => void) | undefined {
  const hasEmoji = rendersEmoji && hasEmojiCode(text)
  if (!BARE_ADDRESS.test(text) && !text.includes('[^') && !hasEmoji) return undefined
  const mend = (parent: Root | Element): void => {
    parent.children = (parent.children as ElementContent[]).flatMap((node) => {
      if (node.type !== 'element') return node
      if (node.tagName === 'a' && isBare(node, text)) return node.children
      renameFootnote(node, hasBottomFootnotes ? 'fn-' : '')
      mend(node)
      return node
    })
  }
  return (root) => {
    mend(root)
    if (hasEmoji) showEmoji(root)
  }
}

function renameFootnote(element: Element, prefix: string): void {
  for (const name of ['id', 'href']) {
    const value = getAttr(element, name) ?? ''
    const renamed = value.replace(FOOTNOTE_NAME, `$1${prefix}`)
    if (renamed !== value) element.properties = withAttribute(element, name, renamed).properties
  }
}

/** The tree does not tell how a link was written, but one that its author made has a bracket beside its text. */
function isBare(link: Element, source: string): boolean {
  const [only, other] = link.children
  if (only?.type !== 'text' || other) return false
  const shown = textOf(link)
  const target = decodeUrl(getAttr(link, 'href') ?? '')
  const isAddress = ['', 'http://', 'mailto:'].some((scheme) => decodeUrl(scheme + shown) === target)
  const isMade = [`<${shown}>`, `[${shown}]`, `>${shown}<`].some((each) => source.includes(each))
  return isAddress && !isMade && source.includes(shown)
}
