import type { Syntax } from '../../markdown/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import { uniqueId } from '../shared/unique-ids.js'
import type { Config } from './config.js'
import type { Script } from './script.js'
import { slug, slugify } from './slugs.js'

type Slugger = (words: string) => string

const OPTION = /[{,] slugify(?: :( [^,}]*)| (?=[,}(]))/
/** A plain list of signs that is taken out: `remove: /[.:]/g`, or `replace(/[.:]/g, '')`. */
const DROPPED =
  /remove : \/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/|replace \( \/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/ g , (?:""|'')/g

/**
 * The ids of markdown-it-anchor if the configuration names it, and else those of `IdAttributePlugin`. Eleventy by itself
 * gives none, so no link can miss them.
 */
export function headingIdsOf(files: OldFiles, { scripts }: Config): Syntax['headingIds'] {
  const anchors = scripts.find(({ text }) => /markdown-it-anchor["']/.test(text))
  const script = anchors ?? scripts.find(({ text }) => text.includes('IdAttributePlugin'))
  const stemOf = (script && ownSluggerOf(script, files)) ?? (anchors ? anchorSlug : slugify)
  return (taken) =>
    ({ text, isRaw }) => {
      const stem = stemOf(text)
      if (stem === '' || (anchors && isRaw)) return undefined
      return anchors || !taken.has(stem) ? uniqueId(stem, taken) : numberedFromTwo(stem, taken)
    }
}

function anchorSlug(words: string): string {
  return encodeURIComponent(words.trim().toLowerCase().replace(/\s+/g, '-'))
}

/** The nearest that we can come to a `slugify` option: by the library that the file names, and the signs that it drops. */
function ownSluggerOf({ text, file }: Script, files: OldFiles): Slugger | undefined {
  const option = OPTION.exec(text)
  if (!option) return undefined
  const filter = /getFilter \( ["'](slug|slugify)["']/.exec(option[1] ?? '')?.[1]
  if (filter) return filter === 'slug' ? slug : slugify

  const reason = "The site's `slugify` for headings is code, which is not run, so an id with punctuation may differ"
  files.note(reason, { file }, 'To set ids yourself, give the collection `rules`.')
  const dropped = Array.from(text.matchAll(DROPPED), ([, removed, replaced]) => removed ?? replaced!).join('')
  const kept = (words: string): string =>
    words.replace(/[^\p{L}\p{N}\s-]/gu, (sign) => (dropped.includes(sign) ? '' : sign))
  if (/(?:from|require \() ["']slugify["']/.test(text))
    return (words) => slug(kept(words), text.includes('strict : true'))
  const partsWords = /["']@sindresorhus\/slugify["']/.test(text) && !text.includes('decamelize : false')
  return (words) => slugify(kept(words), partsWords)
}

function numberedFromTwo(stem: string, taken: Set<string>): string {
  let count = 2
  while (taken.has(`${stem}-${count}`)) count++
  return uniqueId(`${stem}-${count}`, taken)
}
