const SEPARATORS = /[\s!-/:-@[-`{-~‘’“”]+/

/** The id for a heading's text. One that would start with a digit starts with `_`. */
export function slugify(text: string): string {
  const letters = text.normalize('NFKD').replace(/[\0-\x1F]|[\u0300-\u036F]/g, '')
  const slug = letters.split(SEPARATORS).filter(Boolean).join('-').toLowerCase()
  return /^\d/.test(slug) ? `_${slug}` : slug
}
