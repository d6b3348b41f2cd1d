import { content, formatDate, load, remove, repeat, setAttr, setMeta } from 'creasework'
import type { Meta, Rule, Rules } from 'creasework'
import { pages, titleOf } from './posts.js'

export const site = await load<{ name: string; description: string }>('site.yaml')

const menu = pages.filter(({ url }) => /^\/[^/]+\/?$/.test(url)).slice(0, 5)

/** What every page has: the site's name, its menu, and the tags that browsers and previews read. */
export function frame(title?: string, meta: Meta = { description: site.description }): Rules {
  return [
    ['head', setMeta({ ...meta, title: title ? `${title} · ${site.name}` : site.name })],
    ['.site-name', content(site.name)],
    ['link[rel=alternate], footer a', setAttr('href', '/feed.xml')],
    ['.masthead nav a + a', repeat(menu, (page) => [['a', content(titleOf(page)), setAttr('href', page.url)]])],
  ]
}

/** Fills a `<time>`, or takes it out if there is no date. */
export function dateline(date: Date | undefined): Rule {
  return ['time', content(formatDate(date)), date ? setAttr('datetime', date) : remove()]
}
