import { content, formatDate, load, remove, setAttr, type Rule, type Rules } from 'creasework'

export const site = await load<{ name: string; description: string }>('site.yaml')

/** What every page has: a title, a description and the site's name. */
export function frame(title?: string, description = site.description): Rules {
  return [
    ['title', content(title ? `${title} · ${site.name}` : site.name)],
    ['meta[name=description]', setAttr('content', description)],
    ['.site-name', content(site.name)],
  ]
}

/** Fills a `<time>`, or takes it out if there is no date. */
export function dateline(date: Date | undefined): Rule {
  return date ? ['time', content(formatDate(date)), setAttr('datetime', date)] : ['time', remove()]
}
