import { valueIn } from '../../tree/attributes.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import { writeStartTag, toHtml } from '../../tree/html/writer.js'
import type { Source } from '../../tree/origin.js'
import { attributesOfTag, editTags } from '../../tree/scan-tags.js'

/** A body's HTML up to `<!-- more -->`, else its first paragraph that has text. */
export function excerptOf(html: string, source: Source): string {
  const more = html.search(/<!--\s*more\s*-->/i)
  // Parsing closes whatever the cut left open.
  const start = more < 0 ? firstParagraph(html) : toHtml(parseMarkup(html.slice(0, more), source, 'fragment')).trim()
  // A list shows many excerpts, away from the page that their ids and fragments belong to.
  const portable = editTags(start, (tag) => {
    const attributes = attributesOfTag(tag)
    const href = valueIn(attributes, 'href')
    if (valueIn(attributes, 'id') === undefined && !href?.startsWith('#')) return undefined
    if (tag.name !== 'a' && !/^h\d$/.test(tag.name)) return undefined
    const kept = attributes.filter(([name]) => name !== 'id' && name !== 'aria-describedby')
    return writeStartTag(
      tag.name,
      kept.map(([name, value]) => [name, name === 'href' && href?.startsWith('#') ? source.url + href : value]),
    )
  })
  // A copy, since a slice would keep the whole body alive.
  return Buffer.from(portable).toString()
}

function firstParagraph(html: string): string {
  let first: string | undefined
  for (const [found] of html.matchAll(
    /<!--[^]*?-->|<(script|style)\b[^]*?<\/\1>|<p(?:\s[^>]*)?>[^]*?(?:<\/p>|(?=<p[\s>])|$)/gi,
  )) {
    if (!/^<p/i.test(found)) continue
    const paragraph = /<\/p>$/i.test(found) ? found : `${found}</p>`
    if (paragraph.replace(/<[^>]*>/g, '').trim()) return paragraph
    first ??= paragraph
  }
  return first ?? ''
}
