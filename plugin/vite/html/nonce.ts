import { tokensOf, valueIn, type Attribute } from '../../tree/attributes.js'
import { inject } from '../../tree/html/inject.js'
import { editStartTags } from '../../tree/html/start-tags.js'
import { writeStartTag } from '../../tree/html/writer.js'

const LOADS_CODE = new Set(['stylesheet', 'modulepreload', 'preload'])

/** A page with `html.cspNonce` on its scripts and styles, and in the `<meta>` where Vite's own scripts look for it. */
export function withNonce(html: string, nonce: string): string {
  const attribute: Attribute = ['nonce', nonce]
  const marked = editStartTags(html, (tagName, attributes) => {
    const rels = tagName === 'link' ? tokensOf(valueIn(attributes, 'rel')?.toLowerCase() ?? '') : []
    const needsOne = tagName === 'script' || tagName === 'style' || rels.some((rel) => LOADS_CODE.has(rel))
    return needsOne && valueIn(attributes, 'nonce') === undefined
      ? writeStartTag(tagName, [...attributes, attribute])
      : undefined
  })
  return inject(marked, 'head', writeStartTag('meta', [['property', 'csp-nonce'], attribute]))
}
