import type { Entry } from '../../../content/entries/entry.js'
import { quote } from '../../code/literals.js'

/** Some of the entries, in some order, and the code that picks them. */
export interface Selection {
  /** The test of an `entry`. */
  test: string
  /** What sorts them after that, if the collection's order does not do. */
  order: string
  entries: Entry[]
}

type Order = [code: string, compare: (a: Entry, b: Entry) => number]

const time = ({ date }: Entry): number => date?.getTime() ?? 0
const weight = ({ data }: Entry): number => Number(data.weight) || 1e9
const byTitle = (a: Entry, b: Entry): number => String(a.data.title ?? '').localeCompare(String(b.data.title ?? ''))
const LANGUAGE = /^\/([a-z]{2}(?:-[a-z]{2,4})?)\//
/** A list may leave out this share of a selection, and at least one entry. */
const MOST_UNLISTED = 0.1
const NEWEST = 'timeOf(b) - timeOf(a)'
const TITLE = 'titleOf(a).localeCompare(titleOf(b))'
const ORDERS: Order[] = [
  ['', () => 0],
  [`${NEWEST} || ${TITLE}`, (a, b) => time(b) - time(a) || byTitle(a, b)],
  [`${NEWEST} || b.id.localeCompare(a.id)`, (a, b) => time(b) - time(a) || b.id.localeCompare(a.id)],
  [
    `(a.data.weight || 1e9) - (b.data.weight || 1e9) || ${NEWEST} || ${TITLE}`,
    (a, b) => weight(a) - weight(b) || time(b) - time(a) || byTitle(a, b),
  ],
  ['timeOf(a) - timeOf(b)', (a, b) => time(a) - time(b)],
  [TITLE, byTitle],
]

/** The first parts of URLs that name a language. */
export function languagesOf(entries: readonly Entry[]): string[] {
  return [...new Set(entries.flatMap(({ url }) => LANGUAGE.exec(url)?.[1] ?? []))]
}

/** All the ways in which a list is likely to pick and sort entries, the plainest first. */
export function selectionsOf(entries: readonly Entry[]): Selection[] {
  const isBranch = ({ id }: Entry): boolean => id.endsWith('_index')
  const languages = languagesOf(entries)
  const isOwnLanguage = ({ url }: Entry): boolean => !LANGUAGE.test(url)
  const hasTranslations = languages.length > 0 && entries.some((entry) => entry.date && isOwnLanguage(entry))
  const notBranch = entries.some(isBranch) ? ["!entry.id.endsWith('_index')"] : []
  const folders = new Set(
    entries.flatMap(({ id }) =>
      [/^[^/]+\//.exec(id)?.[0] ?? [], /^[^/]+\/[^/]+\/(?!_?index$)/.exec(id)?.[0] ?? []].flat(),
    ),
  )
  const tests: [string[], (entry: Entry) => boolean][] = [
    ...Array.from(folders, (folder): (typeof tests)[number] => [
      [`entry.id.startsWith(${quote(folder)})`],
      ({ id }) => id.startsWith(folder),
    ]),
    [["entry.id.includes('_posts/')"], ({ id }) => id.includes('_posts/')],
    [['entry.date !== undefined'], ({ date }) => date !== undefined],
    [["entry.url !== '/'"], ({ url }) => url !== '/'],
  ]
  const untranslated = tests.map(([code, test]): (typeof tests)[number] => [
    [...code, ...languages.map((language) => `!entry.url.startsWith('/${language}/')`)],
    (entry) => test(entry) && isOwnLanguage(entry),
  ])
  const picked = [...tests, ...(hasTranslations ? untranslated : [])].flatMap(([code, test]) => {
    const all = entries.filter((entry) => test(entry) && !isBranch(entry))
    const dated = all.filter(({ date }) => date)
    const plain = { test: [...code, ...notBranch].join(' && '), all }
    return dated.length < all.length
      ? [plain, { test: `${plain.test} && entry.date !== undefined`, all: dated }]
      : plain
  })
  return ORDERS.flatMap(([order, compare]) =>
    picked.flatMap(({ test, all }) => (all.length > 0 ? { test, order, entries: all.toSorted(compare) } : [])),
  )
}

/** The selection that some URLs are the whole of, or else the start of, or else the whole of in another order. */
export function selectionFor(urls: readonly string[], selections: readonly Selection[]): Selection | undefined {
  const starts = selections.filter(({ entries }) => urls.every((url, index) => entries[index]?.url === url))
  const all = new Set(urls)
  return (
    starts.find(({ entries }) => entries.length === urls.length) ??
    (urls.length > 1 ? starts[0] : undefined) ??
    selections.find(({ entries }) => entries.length === all.size && entries.every(({ url }) => all.has(url))) ??
    withSomeUnlisted(urls, selections)
  )
}

/** A selection less a few of its entries, which the old site hid from a list by some means of its own. */
function withSomeUnlisted(urls: readonly string[], selections: readonly Selection[]): Selection | undefined {
  const all = new Set(urls)
  for (const { test, order, entries } of urls.length > 2 ? selections : []) {
    if (entries.length - urls.length > Math.max(1, MOST_UNLISTED * entries.length)) continue
    const listed = entries.filter(({ url }) => all.has(url))
    if (urls.some((url, index) => listed[index]?.url !== url)) continue
    const unlisted = entries.filter(({ url }) => !all.has(url)).map(({ url }) => `entry.url !== ${quote(url)}`)
    return { test: [test, ...unlisted].join(' && '), order, entries: listed }
  }
  return undefined
}

/** The code of a selection's entries, with `test` as the code of a function. */
export function selectionCode({ order }: Selection, test: string): string {
  return `entries.filter(${test})${order ? `.sort((a, b) => ${order})` : ''}`
}
