import { uniqueId } from '../../body/unique-ids.js'

/** Gives each heading's words an id of one of Hugo's kinds, which is not in `taken`. */
export function anchorMaker(kind: string, taken: Set<string>): (words: string) => string {
  return (words) => uniqueId(stemOf(words.trim().toLowerCase(), kind) || 'heading', taken)
}

function stemOf(words: string, kind: string): string {
  if (kind === 'blackfriday') return words.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? ''
  const kept = kind === 'github-ascii' ? words.normalize('NFD').replace(/[^ -~]/g, '') : words
  return kept.replace(/[^\p{L}\p{Nd}_ -]/gu, '').replaceAll(' ', '-')
}
