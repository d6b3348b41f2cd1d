import type { KramdownOptions } from './options.js'

/** For one page, gives each heading its id. kramdown counts repeats of a text, and minds no id that the author wrote. */
export function headingIdMaker(
  options: KramdownOptions,
): (heading: { text: string; isRaw: boolean }) => string | undefined {
  const counts = new Map<string, number>()
  return ({ text, isRaw }) => {
    if (isRaw || !options.hasIds) return undefined
    const kept = options.isGfm
      ? text.replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control} -]/gu, '')
      : text.replace(/^[^a-z]+|[^a-z\d -]/gi, '') || 'section'
    const stem = kept.toLowerCase().replaceAll(' ', '-')
    const count = counts.get(stem) ?? 0
    counts.set(stem, count + 1)
    return options.idPrefix + stem + (count > 0 ? `-${count}` : '')
  }
}
