import { generateAtomFeed, generateJsonFeed, generateRssFeed } from 'feedsmith'
import { escapeText, withoutXmlIllegals } from '../tree/escape.js'
import type { FeedEntry, FeedOptions } from './feed.js'
import { PageWriter } from './page-writer.js'
import { absoluteUrl, currentSite } from './site.js'

interface Item {
  url: string
  title: string
  date: Date | undefined
  summary: string | undefined
  author: string | undefined
  tags: string[]
  html: string | undefined
}

interface Channel {
  url: string
  home: string
  title: string
  description: string | undefined
  author: string | undefined
  language: string | undefined
  updated: Date
  items: Item[]
}

type Format = NonNullable<FeedOptions['format']>

const WRITERS: Record<Format, (channel: Channel) => string> = {
  atom: ({ url, home, title, description, author, language, updated, items }) =>
    generateAtomFeed({
      id: url,
      title: { value: title },
      subtitle: description ? { value: description } : undefined,
      updated,
      // Atom demands an author.
      authors: [{ name: author ?? title }],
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
        updated: item.date ?? updated,
        authors: item.author ? [{ name: item.author }] : undefined,
        categories: item.tags.map((term) => ({ term })),
        summary: item.summary ? { value: item.summary } : undefined,
        content: item.html ? { type: 'html', value: item.html } : undefined,
      })),
    }),
  rss: ({ url, home, title, description, language, updated, items }) =>
    generateRssFeed({
      title,
      link: home,
      description: description ?? title,
      language,
      lastBuildDate: updated,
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
        dc: item.author ? { creators: [item.author] } : undefined,
      })),
    }),
  json: ({ url, home, title, description, author, language, items }) => {
    const authorsOf = (name: string | undefined): { name: string }[] | undefined => (name ? [{ name }] : undefined)
    const feed = generateJsonFeed({
      title,
      description,
      language,
      home_page_url: home,
      feed_url: url,
      authors: authorsOf(author),
      items: items.map((item) => ({
        id: item.url,
        url: item.url,
        title: item.title,
        summary: item.summary,
        ...(item.html ? { content_html: item.html } : { content_text: item.summary ?? item.title }),
        date_published: item.date,
        authors: authorsOf(item.author),
        tags: item.tags,
      })),
    })
    return `${JSON.stringify({ items: [], ...(feed as object) }, undefined, 2)}\n`
  },
}

/** The text of a feed. */
export async function writeFeed(options: FeedOptions, format: Format): Promise<string> {
  const site = currentSite('feed()')
  const writer = new PageWriter(site, { base: absoluteUrl('/'), isPortable: true })
  const textOf = (value: unknown): string | undefined => {
    if (value === undefined || value === null || typeof value === 'object') return undefined
    return (format === 'json' ? String(value) : withoutXmlIllegals(String(value))) || undefined
  }
  const toItem = async ({ url, date, data, body }: FeedEntry): Promise<Item> => {
    const { title, description, author, tags } = (data ?? {}) as Record<string, unknown>
    return {
      url: absoluteUrl(url),
      title: textOf(title) ?? url,
      date,
      summary: textOf(description),
      author: textOf(author),
      tags: [tags].flat().flatMap((tag) => textOf(tag) ?? []),
      html: textOf(await site.deferred.fill(writer.page(body, undefined).html)),
    }
  }
  const items = await Promise.all(Array.from(options.entries, toItem))
  return WRITERS[format]({
    url: absoluteUrl(options.url),
    home: absoluteUrl(options.home ?? '/'),
    title: textOf(options.title)!,
    description: textOf(options.description),
    author: textOf(options.author),
    language: options.language,
    // Never the time of the build, or every build would change the file.
    updated: new Date(items.reduce((latest, { date }) => Math.max(latest, date?.getTime() ?? 0), 0)),
    items,
  })
}
