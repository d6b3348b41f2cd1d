import { append, chain, content, formatDate, h, markCurrent, ownText, setAttr, setMeta, shared } from 'creasework'
import type { Rules } from 'creasework'
import home from '../layouts/index.html'
import type { Post } from './content.js'

const NAME = 'Creasework'

/** What every page has around its content. The header and the footer that ship are the home page's. */
export const frame = (
  url: string,
  { title, description }: { title: string; description: string },
  date?: Date,
): Rules => [
  ['head', setMeta({ title: url === '/' ? title : `${title} · ${NAME}`, description, date })],
  ['head', append(h('link', { rel: 'alternate', type: 'application/atom+xml', title: 'Blog', href: '/feed.xml' }))],
  shared(home, '.masthead', [
    ['.brand', ownText(NAME)],
    // These two stay marked on every page of their section.
    ['[href="blog.html"]', setAttr({ href: '/blog/', 'aria-current': url.startsWith('/blog/') && 'true' })],
    ['[href="docs.html"]', setAttr('aria-current', url.startsWith('/docs/') && 'true')],
    ['[href="search.html"]', markCurrent(url)],
  ]),
  shared(home, '.colophon', [['.feed', setAttr('href', '/feed.xml')]]),
]

/** A step that points a link somewhere, and gives it its words. */
export const link = (url: string, words: string) => chain(setAttr('href', url), content(words))

/** A step that fills a `<time>`. */
export const dated = ({ date }: Post) => chain(setAttr('datetime', date), content(formatDate(date)))

/** The rules of a card that leads to an entry. */
export const teaser = ({ url, data }: { url: string; data: { title: string; description: string } }): Rules => [
  ['a', link(url, data.title)],
  ['p', content(data.description)],
]
