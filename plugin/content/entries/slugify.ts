import { CreaseworkError, describe } from '../../report/error.js'

const PLAIN_WORDS = /^[A-Za-z\d]+(?:[ -][A-Za-z\d]+)*$/

/**
 * Text as part of a URL: lower case, with hyphens between words. It keeps letters of every script, and `C++` and `C#`
 * apart from `C`. Text with no letter or digit keeps its emoji and other symbols.
 * @example slugify('Crème brûlée in C++') // → 'crème-brûlée-in-c-plus-plus'
 */
export function slugify(text: string | number): string {
  if (typeof text !== 'string' && typeof text !== 'number')
    throw new CreaseworkError(`slugify() needs text, not ${describe(text)}`)
  const slug = slugOf(String(text))
  if (slug) return slug
  throw new CreaseworkError(`${JSON.stringify(text)} gives an empty slug`, {
    hint: 'A slug needs a letter, a digit or an emoji.',
    code: 'slug',
  })
}

/** The slug of some text, which may be empty. */
export function slugOf(text: string): string {
  if (PLAIN_WORDS.test(text)) return text.toLowerCase().replaceAll(' ', '-')
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\p{L})(?:\++|#)(?!\p{L})/gu, (signs) => `${signs.replaceAll('+', '-plus').replace('#', '-sharp')}-`)
    .replace(/['’\p{Variation_Selector}]/gu, '')
  const without = (gaps: RegExp): string => plain.replace(gaps, '-').replace(/^-|-$/g, '')
  return without(/[^\p{L}\p{N}\p{M}]+/gu) || without(/(?:\P{S}|\p{ASCII})+/gu)
}
