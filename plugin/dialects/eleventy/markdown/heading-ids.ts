import type { Syntax } from '../../../body/translation/syntax.js'
import { uniqueId } from '../../../body/unique-ids.js'
import type { OldFiles } from '../../old-files.js'
import type { Config } from '../config.js'
import type { Script } from '../config/script.js'
import { slug, sluggerLike, slugify } from '../slugs.js'

type Slugger = (words: string) => string

const OPTION = /[{,]\s*slugify\s*(?::([^,}]*)|(?=[,}(]))/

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
      return uniqueId(stem, taken, (count) => `${stem}-${anchors ? count : count + 1}`)
    }
}

function anchorSlug(words: string): string {
  return encodeURIComponent(words.trim().toLowerCase().replace(/\s+/g, '-'))
}

function ownSluggerOf(script: Script, files: OldFiles): Slugger | undefined {
  const option = OPTION.exec(script.text)
  if (!option) return undefined
  const filter = /getFilter\(\s*["'](slug|slugify)["']/.exec(option[1] ?? '')?.[1]
  if (filter) return filter === 'slug' ? slug : slugify

  const reason = "The site's `slugify` for headings is code, which is not run, so an id with punctuation may differ"
  files.note(reason, { file: script.file }, 'To set ids yourself, give the collection `rules`.')
  return sluggerLike(script)
}
