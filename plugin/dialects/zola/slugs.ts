import { nameOfEmoji } from '../shared/emoji.js'
import { inAscii } from '../shared/in-ascii.js'

/** What Zola's `[slugify]` may say of paths or of anchors. */
export type Strategy = 'on' | 'safe' | 'off'

/** A slug, and those of its characters that Zola may spell otherwise. */
interface Slug {
  text: string
  unknown: string
  /** Whether some of those are of a script, or a kind of sign, on which we do not agree at all. */
  isForeign?: boolean
}

/** The commonest characters that Zola spells otherwise than our library does. */
const EXCEPTIONS = new Map(
  Object.entries({
    й: 'i',
    ю: 'iu',
    я: 'ia',
    ё: 'io',
    ə: '-',
    ǝ: '-',
    Ξ: 'ks',
    '§': 'ss',
    '\u200B': '-',
    β: 'b',
    η: 'e',
    υ: 'u',
    φ: 'ph',
    χ: 'kh',
    '×': 'x',
    '£': 'ps',
  }),
)
/** Those on which the two then agree. */
const AGREED = /[\p{sc=Latin}ά-ώа-яё\p{P}\p{Z}\p{Cf}\p{Variation_Selector}\u0300-\u036F×£€©®°™←→]/iu
/** But for these rare ones. */
const DISPUTED = /[ĸƍƕƣƦƱƹƻǀ-ǃʌɚɝɞɮɷɿʃʅʆʒʓʖ-ʘʚʤʧʩʮʯẚẜẝ‼⁉⁊⁋〰]/iu

/** The last part of a page's URL. */
export function pathSlugOf(name: string, strategy: Strategy): Slug {
  if (strategy === 'on') return asciiSlugOf(name)
  return { text: strategy === 'off' ? name : name.replace(/[ .]+$|[<>:"/\\|?*]/g, ''), unknown: '' }
}

/** A heading's id, before it is made unique. */
export function anchorSlugOf(words: string, strategy: Strategy): Slug {
  return strategy === 'on' ? asciiSlugOf(words) : { text: words.replace(/[ \t\n]/g, '_'), unknown: '' }
}

/** Zola spells all of Unicode in ASCII. */
function asciiSlugOf(name: string): Slug {
  const unknown = new Set<string>()
  const spelled = name.normalize().replace(/\P{ASCII}/gu, (character) => {
    if (!AGREED.test(character) || DISPUTED.test(character)) unknown.add(character)
    return spellingOf(character)
  })
  const text = spelled
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
  return { text, unknown: [...unknown].join(''), isForeign: [...unknown].some((each) => !AGREED.test(each)) }
}

/** A hyphen stands for whatever ends a word. */
function spellingOf(character: string): string {
  const lower = character.toLowerCase()
  const exception = EXCEPTIONS.get(character) ?? EXCEPTIONS.get(lower) ?? EXCEPTIONS.get(lower.normalize('NFD')[0]!)
  if (exception !== undefined) return exception
  if (/\p{Variation_Selector}/u.test(character)) return '-'
  const emoji = /[©®™]/.test(character) ? undefined : nameOfEmoji(character)
  if (emoji !== undefined) return `${emoji}-`
  return inAscii(character) + (/\p{sc=Han}/u.test(character) ? '-' : '')
}
