import { uniqueId } from '../../body/unique-ids.js'
import { fieldsOf, flagOf, stringOf } from '../shared/values.js'

/** Makes a text part of a URL. */
type Slugify = (text: string, separator: string) => string

/** The function that a setting such as `!!python/name:pymdownx.slugs.uslugify` names, if it is one that we know. */
export function slugifyNamed(setting: unknown): Slugify | undefined {
  const { python, case: letterCase, percent_encode: encodes, normalize } = fieldsOf(setting)
  const name = stringOf(python) ?? ''
  if (/^markdown\.extensions\.(?:toc|headerid)\.slugify$/.test(name)) return asciiSlug
  if (name === 'markdown.extensions.toc.slugify_unicode') return unicodeSlug
  if (name === 'pymdownx.slugs.slugify') return pymdownSlugify(letterCase, flagOf(encodes), normalize)
  const [, kind, cased, encoded] = /^pymdownx\.slugs\.(uslugify|gfm)(_cased)?(_encoded)?$/.exec(name) ?? []
  if (!kind) return undefined
  return pymdownSlugify(kind === 'gfm' ? 'lower-ascii' : cased ? 'none' : 'lower', Boolean(encoded))
}

/** The default of `toc`, which drops what has no letter in ASCII. */
export function asciiSlug(text: string, separator: string): string {
  return unicodeSlug(text.normalize('NFKD').replace(/[^\0-\x7F]/g, ''), separator)
}

/** PyMdown's, which keeps all letters, and gives a separator for each space. */
export function pymdownSlugify(letterCase: unknown, encodes = false, normalize: unknown = 'NFC'): Slugify {
  return (text, separator) => {
    let slug = text
      .normalize(/^NFK?[CD]$/.exec(String(normalize))?.[0])
      .replace(/<[^>]*>/g, '')
      .trim()
    if (letterCase === 'lower-ascii') slug = slug.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    if (letterCase === 'lower' || letterCase === 'fold') slug = slug.toLowerCase()
    if (letterCase === 'fold') slug = slug.replaceAll('ß', 'ss').replaceAll('ς', 'σ')
    slug = slug.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', separator)
    return encodes ? encodeURIComponent(slug) : slug
  }
}

/** An id that is not in `taken`, and is added there. A number that already ends it is counted on. */
export function freeId(slug: string, taken: Set<string>): string {
  const [, stem = slug, start = '0'] = /^(.*)_(\d+)$/s.exec(slug) ?? []
  return uniqueId(slug, taken.add(''), (count) => `${stem}_${BigInt(start) + BigInt(count)}`)
}

function unicodeSlug(text: string, separator: string): string {
  const words = text.replace(/[^\p{L}\p{N}_\s-]/gu, '').trim()
  const gaps = new RegExp(`[\\s${separator.replace(/[\\\]^-]/g, '\\$&')}]+`, 'g')
  return words.toLowerCase().replace(gaps, separator)
}
