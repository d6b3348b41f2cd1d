import { View } from '../../pages/view.js'
import { captureCallSite } from '../../report/call-site.js'
import { CreaseworkError, describe } from '../../report/error.js'
import { checkOptionNames } from '../../report/option-names.js'
import type { Content } from '../../tree/content.js'

/** What a feed shows of an entry. A collection's entries fit. */
export interface FeedEntry {
  url: string
  date?: Date | undefined
  /** `title`, `description`, `author` or `authors`, and `tags` are read from here. */
  data?: object | undefined
  body?: Content
}

type Author = string | { name: string; url?: string | undefined }

/** Options of `feed`. */
export interface FeedOptions {
  url: string
  title: string
  /** In the order to show. Slice the list to limit it. */
  entries: Iterable<FeedEntry>
  description?: string | undefined
  author?: Author | readonly Author[] | undefined
  language?: string | undefined
  /** The page that the feed is of: `/` by default. */
  home?: string | undefined
  /** By default JSON Feed for a URL that ends in `.json`, RSS for `.rss` or `rss.xml`, and Atom for any other. */
  format?: 'atom' | 'rss' | 'json' | undefined
}

/** A view of a feed, with whole bodies and absolute URLs. It needs the option `origin`. */
export function feed(options: FeedOptions): View {
  checkOptionNames('feed()', options, [
    'url',
    'title',
    'entries',
    'description',
    'author',
    'language',
    'home',
    'format',
  ])
  const { url, title } = options
  if (typeof title !== 'string' || !title) throw new CreaseworkError(`A feed needs a \`title\`, not ${describe(title)}`)
  if (!(Symbol.iterator in Object(options.entries)))
    throw new CreaseworkError(`A feed's \`entries\` must be a list, not ${describe(options.entries)}`)
  const format = options.format ?? (/\.json$/i.test(url) ? 'json' : /\brss(?:\.xml)?$/i.test(url) ? 'rss' : 'atom')
  if (!['atom', 'rss', 'json'].includes(format))
    throw new CreaseworkError(`A feed's \`format\` is atom, rss or json, not ${describe(format)}`)
  const entries = [...options.entries]
  for (const entry of entries) {
    const { url: link, date } = (entry ?? {}) as Partial<FeedEntry>
    if (typeof link !== 'string')
      throw new CreaseworkError(`Each entry of a feed needs a \`url\`, and this one is ${describe(entry)}`)
    if (date !== undefined && date !== null && !(date instanceof Date && !Number.isNaN(date.getTime())))
      throw new CreaseworkError(`In a feed, the \`date\` of ${link} must be a valid Date, not ${describe(date)}`)
  }
  const render = async (): Promise<string> =>
    (await import('./write-feed.js')).writeFeed({ ...options, entries }, format, view.location ?? null)
  const view = new View([{ url }], { url, render, sitemap: false }, captureCallSite())
  return view
}
