import { getAttr } from '../../../tree/attributes.js'
import type { Mender, Menders } from '../../../body/translation/syntax.js'
import { elementsIn, isRaw } from '../../shared/elements.js'
import { hasEmojiCode, showEmoji } from '../../shared/emoji.js'
import { renameFootnotes, unlinkerFor } from '../../shared/menders.js'
import { stringOf, type Fields } from '../../shared/values.js'

const FOOTNOTE_NAME = /^(#?)user-content-fn-/
/** The settings that add to the `rel` of a link to another site, after `external_links_`. */
const RELATIONS = { target_blank: 'noopener', no_follow: 'nofollow', no_referrer: 'noreferrer', external: 'external' }

/** What makes a body's tree as Zola's was, with a site's `[markdown]` options. */
export function mendersFor(text: string, markdown: Fields): Menders {
  const footnoteName = markdown.bottom_footnotes === true ? '$1fn-' : '$1'
  return [
    unlinkerFor(text),
    text.includes('[^') && ((root) => renameFootnotes(root, FOOTNOTE_NAME, footnoteName)),
    /https?:/.test(text) && linkMarkerOf(markdown),
    markdown.render_emoji === true && hasEmojiCode(text) && showEmoji,
  ]
}

/** Only what a site asks for is added: whether `external` is the default depends on Zola's version. */
function linkMarkerOf(markdown: Fields): Mender | undefined {
  const rel = Object.entries(RELATIONS).flatMap(([name, word]) =>
    markdown[`external_links_${name}`] === true ? word : [],
  )
  const className = stringOf(markdown.external_links_class)?.split(' ')
  if (rel.length === 0 && !className) return undefined
  const target = rel.includes('noopener') ? '_blank' : undefined
  return (root) => {
    for (const link of elementsIn(root))
      if (link.tagName === 'a' && !isRaw(link) && /^https?:/.test(getAttr(link, 'href') ?? ''))
        link.properties = { className, rel: rel.length > 0 ? rel : undefined, target, ...link.properties }
  }
}
