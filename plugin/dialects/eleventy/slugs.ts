import { inAscii } from '../shared/in-ascii.js'
import type { Script } from './config/script.js'

/** A table from pairs such as `ü=ue`. */
const tableOf = (pairs: string): Map<string, string> =>
  new Map(pairs.split(' ').map((pair) => [pair[0]!, pair.slice(2)]))

/** The scripts that both filters spell in Latin letters, and where each departs from our library. */
const SPELLED = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u
const SHARED = 'χ=x ё=yo є=ye ї=yi'
const FOR_SLUGIFY = tableOf(`${SHARED} ä=ae ö=oe ü=ue ξ=ks щ=sch &=-and- ♥=-love- ¢=c ¥=y €=e ₹=r ₽=p ₩=w ₺=l ₿=b`)
const FOR_SLUG = tableOf(
  `${SHARED} đ=dj β=b η=h θ=8 ξ=3 ω=w й=j х=h ц=c щ=sh ъ=u $=dollar %=percent &=and <=less >=greater |=or £=pound €=euro ♥=love`,
)
/** The signs that `slug` also spells. */
const SIGNS = /[©®™–‘’“”„•…]/g

/** A plain list of signs that is taken out: `remove: /[.:]/g`, or `replace(/[.:]/g, '')`. */
const DROPPED =
  /remove\s*:\s*\/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/|replace\(\s*\/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/g\s*,\s*(?:""|'')/g

/** Letters that Eleventy spells in Latin ones, and we do not. */
export const UNSPELLED: RegExp = /[\p{sc=Arabic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Thaana}]/u

/** Eleventy's filter `slugify`. The library behind it, used directly, also parts the words of `camelCase`. */
export function slugify(text: string, partsWords = false): string {
  const parted = partsWords
    ? text.replace(/(?<=[A-Z]{2})(?=\d)|(?<=[a-z\d])(?=[A-Z])/g, ' ').replace(/(?<=[A-Z])(?=[A-Z][a-rt-z\d])/g, ' ')
    : text
  return inLatin(parted, FOR_SLUGIFY)
    .replace(/\p{Diacritic}/gu, '')
    .replace(/(?<=[a-z\d])'(?=[ts](?:\s|$))/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
}

/** Eleventy's older filter `slug`, which keeps some punctuation. */
export function slug(text: string, isStrict = false): string {
  return inLatin(text.replaceAll('-', ' ').replace(SIGNS, inAscii), FOR_SLUG)
    .replace(isStrict ? /[^a-z\d\s]/g : /[^\w\s$*+~.()'"!:@-]/g, '')
    .trim()
    .replace(/\s+/g, '-')
}

/** The nearest that we can come to a site's own function: by the library that its file names, and the signs that it drops. */
export function sluggerLike(script: Script | undefined): (words: string) => string {
  const { text = '', imports = [] } = script ?? {}
  const dropped = Array.from(text.matchAll(DROPPED), ([, removed, replaced]) => removed ?? replaced!).join('')
  const dropsTags = /replace\(\s*\/<\[\^>\][*+]>\//.test(text)
  const kept = (words: string): string =>
    (dropsTags ? words.replace(/<[^<>]*>/g, '') : words).replace(/[^\p{L}\p{N}\s-]/gu, (sign) =>
      dropped.includes(sign) ? '' : sign,
    )
  const isStrict = script?.valuesOf('strict').includes(true)
  if (imports.includes('slugify')) return (words) => slug(kept(words), isStrict)
  const partsWords = imports.includes('@sindresorhus/slugify') && !script?.valuesOf('decamelize').includes(false)
  return (words) => slugify(kept(words), partsWords)
}

function inLatin(text: string, table: ReadonlyMap<string, string>): string {
  const spell = (letter: string): string => {
    const bare = letter.normalize('NFD').replace(/\p{M}/gu, '')
    return (
      table.get(letter) ??
      table.get(bare) ??
      (SPELLED.test(letter) ? inAscii(letter).toLowerCase().replace(/\W/g, '') : bare)
    )
  }
  return Array.from(text.normalize().toLowerCase(), spell).join('')
}
