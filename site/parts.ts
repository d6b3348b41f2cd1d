import {
  append,
  chain,
  content,
  formatDate,
  h,
  optional,
  replace,
  setAttr,
  setMeta,
  shared,
  template,
} from 'creasework'
import type { Rules } from 'creasework'
import home from '../layouts/index.html'
import starterPage from '../plugin/init/starter/docs/layouts/page.html'
import type { Post } from './content.js'

const NAME = 'Creasework'

const mark = template(home, '.brand img')

/** A step that points a link somewhere, and gives it its words. */
export const link = (url: string, words: string) => chain(setAttr('href', url), content(words))

/** What every page has around its content: the starter's header, and our home page's styles and footer. */
export function sharedParts(url: string, page: { title: string; description: string }, date?: Date): Rules {
  const title = url === '/' ? page.title : `${page.title} · ${NAME}`
  const section = (start: string, name: string) =>
    chain(link(start, name), setAttr('aria-current', url.startsWith(start) && 'true'))
  return [
    ['head', setMeta({ title, description: page.description, date })],
    ['head', append(h('link', { rel: 'alternate', type: 'application/atom+xml', title: 'Blog', href: '/feed.xml' }))],
    shared(home, 'link[rel=icon], link[rel=stylesheet]'),
    shared(starterPage, '.masthead', [
      ['.brand', setAttr('href', '/')],
      ['.brand img', replace(mark())],
      ['.site-name', content(NAME)],
      ['.start', section('/docs/', 'Manual')],
      ['.source', section('/blog/', 'Blog')],
    ]),
    shared(home, optional('.colophon'), [['.feed', setAttr('href', '/feed.xml')]]),
  ]
}

/** A step that fills a `<time>`. */
export const dated = ({ date }: Post) => chain(setAttr('datetime', date), content(formatDate(date)))

/** The rules of a card that leads to a post. */
export const teaser = ({ url, data }: Post): Rules => [
  ['a', link(url, data.title)],
  ['p', content(data.description)],
]
