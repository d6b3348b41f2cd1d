import { append, chain, content, formatDate, h, replace, setAttr, setMeta, template, type Rules } from 'creasework'
import home from '../layouts/index.html'
import type { Post } from './content.js'

// Every mock-up has a header and a footer, so that it looks whole. The home page's are the ones that ship.
const header = template(home, '.masthead', (url: string) => [
  ['[href="blog.html"]', setAttr('href', '/blog/')],
  ['[href="blog.html"]', setAttr('aria-current', url.startsWith('/blog/') && 'true')],
  ['[href="docs.html"]', setAttr('aria-current', url.startsWith('/docs/') && 'true')],
])
const footer = template(home, '.colophon', [['.feed', setAttr('href', '/feed.xml')]])

/** What every page has around its content. */
export const frame = (
  url: string,
  { title, description }: { title: string; description: string },
  date?: Date,
): Rules => [
  ['head', setMeta({ title: url === '/' ? title : `${title} · Creasework`, description, date })],
  ['head', append(h('link', { rel: 'alternate', type: 'application/atom+xml', title: 'Blog', href: '/feed.xml' }))],
  ['.masthead', replace(header(url))],
  ['.colophon', replace(footer())],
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
