import { generateAtomFeed, generateJsonFeed, generateRssFeed } from 'feedsmith'
import { locateField } from '../../content/data/validate.js'
import { entryFileOf } from '../../pages/routes.js'
import { absoluteUrl, currentSite } from '../../pages/site.js'
import { PageWriter } from '../../pages/writing/page-writer.js'
import { describe, noteFinding } from '../../report/error.js'
import type { Location } from '../../report/location.js'
import { escapeText, withoutXmlIllegals } from '../../tree/escape.js'
import type { FeedEntry, FeedOptions } from './feed-options.js'

interface Person {
  name: string
  url: string | undefined
}

interface Item {
  url: string
  title: string
  date: Date | undefined
  updated: Date | undefined
  summary: string | undefined
  authors: Person[]
  tags: string[]
  html: string | undefined
}

interface Channel {
  url: string
  home: string
  title: string
  description: string | undefined
  authors: Person[]
  language: string | undefined
  updated: Date | undefined
  items: Item[]
}

type Format = NonNullable<FeedOptions['format']>

/** Feedsmith indents a CDATA section like an element, and to a reader that white space is part of the text. */
const INDENTED_CDATA = /(?:\n *)?((?:<!\[CDATA\[[^]*?\]\]>)+)(?:\n *)?/g

const toAtomPerson = ({ name, url }: Person): { name: string; uri: string | undefined } => ({ name, uri: url })

const WRITERS: Record<Format, (channel: Channel) => string> = {
  atom: ({ url, home, title, description, authors, language, updated = new Date(0), items }) =>
    generateAtomFeed({
      id: url,
      title: { value: title },
      subtitle: description ? { value: description } : undefined,
      updated,
      // Atom demands an author.
      authors: authors.length > 0 ? authors.map(toAtomPerson) : [{ name: title }],
      links: [
        { href: url, rel: 'self' },
        { href: home, rel: 'alternate' },
      ],
      xml: { lang: language },
      entries: items.map((item) => ({
        id: item.url,
        title: { value: item.title },
        links: [{ href: item.url, rel: 'alternate' }],
        published: item.date,
        updated: item.updated ?? item.date ?? updated,
        authors: item.authors.map(toAtomPerson),
        categories: item.tags.map((term) => ({ term })),
        summary: item.summary ? { value: item.summary } : undefined,
        content: item.html ? { type: 'html', value: item.html } : undefined,
      })),
    }),
  rss: ({ url, home, title, description, authors, language, updated, items }) =>
    generateRssFeed({
      title,
      link: home,
      description: description ?? title,
      language,
      lastBuildDate: updated,
      // RSS's own elements for people must hold an email address.
      dc: { creators: authors.map(({ name }) => name) },
      atom: { links: [{ href: url, rel: 'self', type: 'application/rss+xml' }] },
      items: items.map((item) => ({
        title: item.title,
        link: item.url,
        guid: { value: item.url, isPermaLink: true },
        pubDate: item.date,
        // Readers take an RSS description as HTML.
        description: item.summary ? escapeText(item.summary) : item.html,
        content: item.summary && item.html ? { encoded: item.html } : undefined,
        categories: item.tags.map((name) => ({ name })),
        dc: { creators: item.authors.map(({ name }) => name) },
      })),
    }),
  json: ({ url, home, title, description, authors, language, items }) => {
    const feed = generateJsonFeed({
      title,
      description,
      language,
      home_page_url: home,
      feed_url: url,
      authors,
      items: items.map((item) => ({
        id: item.url,
        url: item.url,
        title: item.title,
        summary: item.summary,
        ...(item.html ? { content_html: item.html } : { content_text: item.summary ?? item.title }),
        date_published: item.date,
        date_modified: item.updated,
        authors: item.authors,
        tags: item.tags,
      })),
    })
    return `${JSON.stringify({ items: [], ...(feed as object) }, undefined, 2)}\n`
  },
}

/** The text of a feed. */
export async function writeFeed(options: FeedOptions, format: Format, at: Location | null): Promise<string> {
  const site = currentSite('feed()')
  const pageBase = absoluteUrl('/')
  const writer = new PageWriter(site, { base: site.assetAddress!, pageBase, isPortable: true })
  const textOf = (value: unknown): string | undefined => {
    if (value === undefined || value === null || typeof value === 'object') return undefined
    return (format === 'json' ? String(value) : withoutXmlIllegals(String(value))) || undefined
  }
  const labelOf = (value: unknown): string | undefined => textOf(value)?.trim() || undefined
  // An email address in front matter may not be meant for the public, so it is left out.
  const peopleOf = (value: unknown, locate: () => Location | null): Person[] =>
    [value].flat().flatMap((each) => {
      const isObject = typeof each === 'object' && each !== null
      const name = labelOf(isObject ? fieldOf(each, 'name') : each)
      const link = isObject ? labelOf(fieldOf(each, 'url', 'uri', 'link')) : undefined
      if (name)
        return {
          name,
          url: link && /^(?:https?:\/)?\/\S*$/i.test(link) && URL.canParse(link, pageBase) ? wholeUrl(link) : undefined,
        }
      if (isObject) {
        const reason = `The feed cannot name an author that is ${describe(each)}`
        noteFinding(reason, { at: locate(), hint: 'Give it a `name`.', code: 'feed' })
      }
      return []
    })
  const toItem = async (entry: FeedEntry): Promise<Item> => {
    const { url, date, data, body } = entry
    const file = entryFileOf(entry)
    return {
      url: wholeUrl(url),
      title: labelOf(fieldOf(data, 'title')) ?? url,
      date,
      updated: entry.updated instanceof Date ? entry.updated : undefined,
      summary: labelOf(fieldOf(data, 'description')),
      authors: peopleOf(fieldOf(data, 'author', 'authors'), () => (file ? locateField(file, ['author']) : at)),
      tags: [fieldOf(data, 'tags')].flat().flatMap((tag) => labelOf(tag) ?? []),
      html: textOf(await site.deferred.fill(writer.page(body, undefined).html)),
    }
  }
  const items = await Promise.all(Array.from(options.entries, toItem))
  const times = items.flatMap(({ date, updated }) => [date, updated].flatMap((each) => each?.getTime() ?? []))
  const text = WRITERS[format]({
    url: absoluteUrl(options.url),
    home: absoluteUrl(options.home ?? '/'),
    title: labelOf(options.title) ?? options.url,
    description: labelOf(options.description),
    authors: peopleOf(options.author, () => at),
    language: options.language,
    // Never the time of the build, or every build would change the file.
    updated: times.length > 0 ? new Date(times.reduce((latest, time) => Math.max(latest, time))) : undefined,
    items,
  })
  return format === 'json' ? text : text.replace(INDENTED_CDATA, '$1')
}

/** The first of some fields that has a value, in any letter case. */
function fieldOf(data: object | undefined, ...names: string[]): unknown {
  const fields = (data ?? {}) as Record<string, unknown>
  const keys = Object.keys(fields)
  const valueOf = (name: string): unknown =>
    fields[name] ?? fields[keys.find((key) => key.toLowerCase() === name) ?? name]
  return names.map(valueOf).find((value) => value !== undefined && value !== null)
}

/** A URL of another site is left as written, unless it holds what no URL may. */
function wholeUrl(url: string): string {
  const whole = absoluteUrl(url)
  return /[\s"<>]/.test(whole) ? new URL(whole).href : whole
}
