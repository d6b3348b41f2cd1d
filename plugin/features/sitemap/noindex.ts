import { valueIn } from '../../tree/attributes.js'
import { attributesOfTag, scanTags } from '../../tree/scan-tags.js'

// Every page is asked, so only one that has both words in a tag is scanned.
const LIKELY = /<meta\s(?=[^>]*robots)(?=[^>]*no(?:index|ne))/i
/** Such as `max-image-preview: none`, whose value is no directive. */
const SETTING = /[\w-]+\s*:\s*[^\s,;]*/g

/** Whether a page has a robots `meta` tag that keeps it out of search engines. */
export function forbidsIndexing(page: string | Uint8Array): boolean {
  const html = typeof page === 'string' ? page : Buffer.from(page).toString('latin1')
  if (!LIKELY.test(html)) return false
  return scanTags(html).some((tag) => {
    const attributes = tag.name === 'meta' ? attributesOfTag(tag) : []
    if (valueIn(attributes, 'name')?.trim().toLowerCase() !== 'robots') return false
    const directives = (valueIn(attributes, 'content') ?? '').replace(SETTING, '').split(/[\s,;]+/)
    return directives.some((directive) => /^(?:noindex|none)$/i.test(directive))
  })
}
