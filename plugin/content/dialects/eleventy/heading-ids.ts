import type { Syntax } from '../../markdown/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import { uniqueId } from '../shared/unique-ids.js'
import type { Config } from './config.js'
import { slug, slugify } from './slugs.js'

/**
 * The ids of markdown-it-anchor if the configuration names it, and else those of `IdAttributePlugin`. Eleventy by itself
 * gives none, so no link can miss them.
 */
export function headingIdsOf(files: OldFiles, { scripts }: Config): Syntax['headingIds'] {
  const anchors = scripts.find(({ text }) => /markdown-it-anchor["']/.test(text))
  const script = anchors ?? scripts.find(({ text }) => text.includes('IdAttributePlugin'))
  const text = script?.text ?? ''
  const option = /[{,] slugify(?: :( [^,}]*)| (?=[,}(]))/.exec(text)
  let stemOf = anchors
    ? (words: string) => encodeURIComponent(words.trim().toLowerCase().replace(/\s+/g, '-'))
    : slugify
  if (option) {
    const isFilter = /getFilter \( ["']slug/.test(option[1] ?? '')
    if (isFilter) stemOf = /["']slug["']/.test(option[1]!) ? slug : slugify
    else if (/["']@sindresorhus\/slugify["']/.test(text))
      stemOf = (words) => slugify(words, !text.includes('decamelize : false'))
    else if (/(?:from|require \() ["']slugify["']/.test(text))
      stemOf = (words) => slug(words, text.includes('strict : true'))
    else stemOf = slugify
    if (!isFilter) {
      const reason = "The site's `slugify` for headings is code, which is not run, so an id with punctuation may differ"
      files.note(reason, { file: script!.file }, 'To set ids yourself, give the collection `rules`.')
    }
  }
  return (taken) =>
    ({ text: words, isRaw }) => {
      const stem = stemOf(words)
      if (stem === '' || (anchors && isRaw)) return undefined
      // The plugin counts from 2.
      if (!anchors && taken.has(stem)) return numberedFromTwo(stem, taken)
      return uniqueId(stem, taken)
    }
}

function numberedFromTwo(stem: string, taken: Set<string>): string {
  let count = 2
  while (taken.has(`${stem}-${count}`)) count++
  return uniqueId(`${stem}-${count}`, taken)
}
