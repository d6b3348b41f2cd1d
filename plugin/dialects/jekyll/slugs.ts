const SEPARATORS = new Map([
  ['default', /[^\p{M}\p{L}\p{Nd}]+/gu],
  ['raw', /\s+/g],
  ['pretty', /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu],
  ['ascii', /[^A-Za-z\d]+/g],
  ['latin', /[^A-Za-z\d]+/g],
])

/** A text with a hyphen for each run of what one of Jekyll's modes does not keep. Its letters keep their case. */
export function hyphenated(text: string, mode = 'default'): string {
  const separators = SEPARATORS.get(mode)
  const letters = mode === 'latin' ? text.normalize('NFD').replace(/\p{M}/gu, '') : text
  return separators ? letters.replace(separators, '-').replace(/^-|-$/g, '') : text
}

/** The same in lower case. */
export function slugify(text: string, mode?: string): string {
  return hyphenated(text, mode).toLowerCase()
}
