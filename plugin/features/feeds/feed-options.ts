import type { Content } from '../../tree/content.js'

/** What a feed shows of an entry. A collection's entries fit. */
export interface FeedEntry {
  url: string
  date?: Date | undefined
  /** When it was last changed, if this is a date. */
  updated?: unknown
  /** `title`, `description`, `author` or `authors`, and `tags` are read from here. */
  data?: object | undefined
  body?: Content
}

type Author = string | { name: string; url?: string | undefined }

/**
 * Options of `feed`.
 * @example const options: FeedOptions = { url: '/rss.xml', title: 'Paper notes', entries: [], language: 'en' }
 */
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
