import { CreaseworkError, describe } from '../tree/error.js'

/** Text as part of a URL: lower case, with hyphens between words. It keeps letters of every script, and `C++` and `C#` apart from `C`. */
export function slugify(text: string | number): string {
  if (typeof text !== 'string' && typeof text !== 'number')
    throw new CreaseworkError(`slugify() needs text, not ${describe(text)}`)
  const slug = String(text)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\p{L})(?:\++|#)(?!\p{L})/gu, (signs) => `${signs.replaceAll('+', '-plus').replace('#', '-sharp')}-`)
    .replace(/['’\p{Variation_Selector}]/gu, '')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, '-')
    .replace(/^-|-$/g, '')
  if (slug) return slug
  throw new CreaseworkError(`${JSON.stringify(text)} gives an empty slug`, {
    hint: 'A slug needs a letter or a digit.',
    code: 'slug',
  })
}
