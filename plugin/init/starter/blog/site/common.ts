import { content, formatDate, load, markCurrent, remove, setAttr, setMeta, shared } from 'creasework'
import type { Rule, Rules } from 'creasework'
import home from '../layouts/index.html'

export const site = await load<{ name: string; description: string }>('site.yaml')

/** What every page has: the home page's header and footer, and the tags that browsers and link previews read. */
export function frame(url: string, title?: string, description = site.description, date?: Date): Rules {
  return [
    ['head', setMeta({ title: title ? `${title} · ${site.name}` : site.name, description, date })],
    shared(home, '.masthead', [
      ['.site-name', content(site.name)],
      ['nav a', markCurrent(url)],
    ]),
    shared(home, 'body > footer', [['.site-name', content(site.name)]]),
  ]
}

/** Fills a `<time>`, or takes it out if there is no date. */
export function dateline(date: Date | undefined): Rule {
  return date ? ['time', content(formatDate(date)), setAttr('datetime', date)] : ['time', remove()]
}
