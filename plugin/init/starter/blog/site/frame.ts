import { append, content, formatDate, h, load, markCurrent, remove, repeat, setAttr, setMeta, shared } from 'creasework'
import type { Meta, Rule, Rules } from 'creasework'
import home from '../layouts/index.html'
import { cardOf } from './card.js'
import { feedUrl, pages } from './posts.js'
import { titleOf } from './titles.js'

export const site = await load<{ name: string; description: string; cards?: boolean }>('site.yaml')

const menu = pages.filter(({ url }) => /^\/[^/]+\/?$/.test(url)).slice(0, 5)

/** What every page has: the home page's header and footer, and the tags that browsers and link previews read. */
export function frame(title: string, url?: string, meta: Meta = { description: site.description }): Rules {
  const image = meta.image || (site.cards && cardOf(title || site.description, site.name))
  return [
    ['head', setMeta({ ...meta, image, title: title ? `${title} · ${site.name}` : site.name })],
    ['head', append(h('link', { rel: 'alternate', href: feedUrl, type: 'application/atom+xml', title: 'Feed' }))],
    shared(home, '.masthead', [
      ['.site-name', content(site.name)],
      ['.page-link', repeat(menu, (page) => [['a', content(titleOf(page)), setAttr('href', page.url)]])],
      ['nav a', url !== undefined && markCurrent(url)],
    ]),
    shared(home, 'body > footer', [
      ['.site-name', content(site.name)],
      ['.feed', setAttr('href', feedUrl)],
    ]),
  ]
}

/** Fills a `<time>`, or takes it out if there is no date. */
export const dateline = (date: Date | undefined): Rule =>
  date ? ['time', content(formatDate(date)), setAttr('datetime', date)] : ['time', remove()]
