import { content, formatDate, load, remove, setAttr, setMeta, type Rule, type Rules } from 'creasework'

export const site = await load<{ name: string; description: string }>('site.yaml')

/** What every page has: the site's name, and the tags that browsers and link previews read. */
export function frame(title?: string, description = site.description, date?: Date): Rules {
  return [
    ['head', setMeta({ title: title ? `${title} · ${site.name}` : site.name, description, date })],
    ['.site-name', content(site.name)],
  ]
}

/** Fills a `<time>`, or takes it out if there is no date. */
export function dateline(date: Date | undefined): Rule {
  return date ? ['time', content(formatDate(date)), setAttr('datetime', date)] : ['time', remove()]
}
