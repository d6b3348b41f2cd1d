import { hasPage } from '../../content/entries/old-site-facts.js'
import { View } from '../../pages/view.js'
import { captureCallSite } from '../../report/call-site.js'
import { CreaseworkError, describe } from '../../report/error.js'
import { checkOptionNames } from '../../report/option-names.js'
import type { FeedEntry, FeedOptions } from './feed-options.js'

const OPTION_NAMES = ['url', 'title', 'entries', 'description', 'author', 'language', 'home', 'format']

/**
 * Makes an Atom, RSS or JSON feed, with whole bodies and absolute URLs. It needs the option `origin`.
 * @example
 * // site/feed.view.ts
 * export default feed({ url: '/feed.xml', title: 'Paper notes', entries: await collection('posts') })
 */
export function feed(options: FeedOptions): View {
  checkOptionNames('feed()', options, OPTION_NAMES)
  const { url, title } = options
  if (typeof title !== 'string' || !title) throw new CreaseworkError(`A feed needs a \`title\`, not ${describe(title)}`)
  if (!(Symbol.iterator in Object(options.entries)))
    throw new CreaseworkError(`A feed's \`entries\` must be a list, not ${describe(options.entries)}`)
  const format = options.format ?? (/\.json$/i.test(url) ? 'json' : /\brss(?:\.xml)?$/i.test(url) ? 'rss' : 'atom')
  if (!['atom', 'rss', 'json'].includes(format))
    throw new CreaseworkError(`A feed's \`format\` is atom, rss or json, not ${describe(format)}`)
  const entries = [...options.entries].filter(hasPage)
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
