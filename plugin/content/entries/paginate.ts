import { CreaseworkError, describe } from '../../report/error.js'
import { noteUnknownOptions } from '../../report/option-names.js'

/**
 * One page of a list.
 * @example const label = (page: Page<Entry>) => `Page ${page.number} of ${page.count}`
 */
export interface Page<Item> {
  url: string
  items: Item[]
  /** This page's number, from 1, and the number of pages. */
  number: number
  count: number
  prev: string | undefined
  next: string | undefined
}

/**
 * Splits a list into pages of `size` items, 10 by default. The first is at `url`, and later ones at `page/2/` below it,
 * or where `pageUrl` says. An empty list gives one empty page.
 * @example paginate(['a', 'b', 'c'], { url: '/blog/', size: 2 }).map(({ url }) => url) // → ['/blog/', '/blog/page/2/']
 */
export function paginate<Item>(
  items: Iterable<Item>,
  options: { url?: string; size?: number; pageUrl?: (number: number) => string } = {},
): Page<Item>[] {
  noteUnknownOptions('paginate()', options, ['url', 'size', 'pageUrl'])
  const { url = '/', size = 10, pageUrl } = options
  if (!(size >= 1) || (size !== Infinity && !Number.isInteger(size))) {
    throw new CreaseworkError(`The \`size\` of a page must be a whole number from 1, not ${describe(size)}`)
  }
  if (items instanceof Promise)
    throw new CreaseworkError('paginate() needs a list, not a promise', { hint: 'Write `await` before it.' })
  const all = [...items]
  const count = Math.max(1, Math.ceil(all.length / size))
  const folder = url.replace(/(?:(?:(?<=\/)index)?\.html)?$/, '').replace(/\/?$/, '/')
  const urlOf = (number: number): string | undefined =>
    number < 1 || number > count ? undefined : number === 1 ? url : (pageUrl?.(number) ?? `${folder}page/${number}/`)
  return Array.from({ length: count }, (_, index) => ({
    url: urlOf(index + 1)!,
    items: count === 1 ? all : all.slice(index * size, (index + 1) * size),
    number: index + 1,
    count,
    prev: urlOf(index),
    next: urlOf(index + 2),
  }))
}
