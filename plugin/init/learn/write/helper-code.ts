import { DATE_PARTS, formatCode } from '../scopes/date-facts.js'
import { SUMMARY_WORDS } from '../scopes/summary-facts.js'

/** The small functions that a learned site's rules may call. Each does what the fact of its name does. */
export const HELPERS: [name: string, code: string, comment?: string][] = [
  ['timeOf', 'const timeOf = (post?: Post) => post?.date?.getTime() ?? 0'],
  ['titleOf', "const titleOf = (post: Post) => post.data.title ?? ''"],
  ['wordsOf', 'const wordsOf = (post: Post) => textOf(post.body).split(/\\s+/).filter(Boolean)'],
  ['wordCount', 'const wordCount = (post: Post) => wordsOf(post).length'],
  [
    'capitalised',
    "const capitalised = (text: string) =>\n  text.replace(/(?<![\\p{L}\\p{N}'])\\p{Ll}/gu, (letter) => letter.toUpperCase())",
  ],
  ['markup', 'const markup = (text?: string) => (text === undefined ? undefined : html(text))'],
  [
    'DATE_PARTS',
    `const DATE_PARTS: Record<string, Intl.DateTimeFormatOptions> = {\n${Object.entries(DATE_PARTS)
      .map(([letters, format]) => `  ${letters}: ${formatCode(format)},\n`)
      .join('')}}`,
  ],
  [
    'dateAs',
    "const dateAs = (date: Date | undefined, pattern: string, locale = 'en') =>\n  date ? pattern.replace(/[a-z]+/gi, (letters) => formatDate(date, locale, DATE_PARTS[letters])) : ''",
    'A date by a pattern such as `D MMM YYYY`.',
  ],
  [
    'ordinalDay',
    `function ordinalDay(date?: Date) {
  const day = formatDate(date, 'en', { day: 'numeric' })
  return day + (['', 'st', 'nd', 'rd'][Number(/(?<!1)[123]$/.exec(day)?.[0])] ?? 'th')
}`,
  ],
  [
    'summaryOf',
    `function summaryOf(post: Post) {
  const marked = post.excerpt.parse().children
  if (marked.filter(({ type }) => type === 'element').length > 1) return marked
  const blocks = post.body.parse().children
  let words = 0
  const last = blocks.findIndex((block) => {
    words += textOf(block).split(/\\s+/).filter(Boolean).length
    return words >= ${SUMMARY_WORDS} && block.type === 'element' && block.tagName === 'p'
  })
  return last < 0 ? blocks : blocks.slice(0, last + 1)
}`,
    `A post up to \`<!-- more -->\`, or else to the end of the paragraph with its ${SUMMARY_WORDS}th word.`,
  ],
  ['isCut', 'const isCut = (post: Post) => textOf(summaryOf(post)).trim() !== textOf(post.body).trim()'],
  ['firstWords', "const firstWords = (post: Post, count: number) => wordsOf(post).slice(0, count).join(' ')"],
  ['firstLetters', "const firstLetters = (post: Post, count: number) => wordsOf(post).join(' ').slice(0, count)"],
  [
    'firstUrlOf',
    'const firstUrlOf = (page: SitePage) => page.urls?.[0] ?? page.url',
    "A page's URL, or that of its list's first page.",
  ],
  [
    'firstUrlIn',
    'const firstUrlIn = ({ url, children: [first] }: NavigationItem<Post>): string | undefined => url ?? (first && firstUrlIn(first))',
  ],
  [
    'pagesAround',
    `function pagesAround({ urls = [], number = 1 }: SitePage, size = Infinity) {
  const start = Math.max(0, Math.min(number - Math.ceil(size / 2), urls.length - size))
  const all = urls.map((url, index) => ({ url, number: index + 1 }))
  return all.length > 1 ? all.slice(start, start + size) : []
}`,
    'The pages that a pager has numbers for.',
  ],
  [
    'outlineOf',
    'const outlineOf = (post: Post | undefined, least: number, most: number) =>\n  nestHeadings((post?.headings ?? []).filter(({ depth }) => depth >= least && depth <= most))',
    "An entry's headings between two depths, nested.",
  ],
  [
    'outlineOfFirst',
    'const outlineOfFirst = (post?: Post) => nestHeadings(post?.headings ?? [])[0]?.children ?? []',
    "The headings below an entry's first, nested.",
  ],
  [
    'outlineOfSections',
    `function outlineOfSections(post?: Post) {
  const all = nestHeadings(post?.headings ?? [])
  return all[0]?.depth === 1 ? all[0].children : all
}`,
    "An entry's headings, nested. If the first is a title, only those below it.",
  ],
  [
    'outlineWithGaps',
    `function outlineWithGaps(post: Post | undefined, least: number, most: number) {
  const shown = (post?.headings ?? []).filter(({ depth }) => depth >= least && depth <= most)
  const filled = shown.flatMap((heading, index) => {
    const first = (shown[index - 1]?.depth ?? least - 1) + 1
    const gapAt = (_: unknown, step: number) => ({ depth: first + step, id: '', text: '' })
    return [...Array.from({ length: heading.depth - first }, gapAt), heading]
  })
  return nestHeadings(filled)
}`,
    "An entry's headings between two depths, nested, with an empty item for each level that is skipped.",
  ],
  [
    'byDate',
    `function byDate(items: Post[], unit: Intl.DateTimeFormatOptions) {
  const names = items.map((post) => formatDate(post.date, 'en', unit))
  return Array.from(new Set(names), (name) => ({
    name,
    items: items.filter((_, index) => names[index] === name),
  }))
}`,
    'Entries in groups, such as one for each year.',
  ],
]
