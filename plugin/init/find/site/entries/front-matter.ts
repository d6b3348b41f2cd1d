import type { Element } from 'hast'
import { isMatch } from '../../../../select/selector.js'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { commonest } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { dateIn } from '../../dates.js'
import type { BuiltPage } from '../old/old-output.js'
import { headTitleOf, metaIn, titleIn } from '../old/titles.js'
import { squash, tagsIn, textIn } from '../tags.js'
import type { Placed } from './like-pages.js'

type Fields = Record<string, unknown>

/** A page that lists the entries of one tag or category. */
interface TermPage {
  field: string
  name: string
  url: string
  members: Set<string>
}

const TERM_URL = /^(.*\/(tags?|categor(?:y|ies)|topics?|labels?|series)\/[^/]+?)(?:\/page\/\d+)?(?:\/|\.html)?$/i

/** The pages of tags and categories among some lists. Each is called what links to it call it. */
export function termPagesOf(lists: ReadonlyMap<BuiltPage, Set<string>>, pages: readonly BuiltPage[]): TermPage[] {
  const terms = new Map<string, TermPage & { names: string[] }>()
  for (const [{ url }, members] of [...lists].sort(([a], [b]) => a.url.length - b.url.length)) {
    const [, key, folder] = TERM_URL.exec(url) ?? []
    const field = folder?.toLowerCase().replace(/y$/, 'ie').replace(/s?$/, 's')
    if (!field) continue
    const name = decodeUrl(key!.replace(/.*\//, ''))
    const term = getOrMake(terms, key!, () => ({ field, url, name, names: [], members: new Set<string>() }))
    for (const member of members) term.members.add(member)
  }
  const byUrl = new Map(Array.from(terms.values(), (term) => [term.url, term]))
  for (const link of byUrl.size > 0 ? pages.flatMap(({ top }) => tagsIn(top)) : []) {
    const term = byUrl.get(link.properties.href as string)
    const name = term && nameIn(link)
    if (name && squash(name) === squash(term.name)) term.names.push(name)
  }
  return Array.from(terms.values(), (term) => ({ ...term, name: commonest(term.names) ?? term.name }))
}

/** The front matter that a page shows around its body. */
export function frontMatterOf([page, { trail, start, end }]: Placed, terms: TermPage[], siteName: string): Fields {
  // What stands nearest to the body comes first: further out, dates and titles are those of other pages.
  const [holder, ...outer] = trail.toReversed()
  const beside = holder!.children.toSpliced(start, end - start)
  const around = [...beside, ...outer.flatMap(({ children }) => children)].filter(isElement)
  const isAway = (tag: Element): boolean =>
    isMatch(tag, 'head, nav, script, style') || (tag.tagName === 'aside' && !beside.includes(tag))
  const tagsOf = (tag: Element): Element[] => (trail.includes(tag) ? [] : tagsIn(tag))
  const tags = around.filter((tag) => !isAway(tag)).flatMap(tagsOf)
  const head = squash(headTitleOf(page))
  const isTitle = (tag: Element): boolean =>
    /^h[1-3]$/.test(tag.tagName) && textIn(tag).trim() !== '' && squash(textIn(tag)) !== squash(siteName)
  const heading =
    tags.find((tag) => isTitle(tag) && head.includes(squash(textIn(tag)))) ??
    tags.find((tag) => isTitle(tag) && tag.tagName === 'h1' && !dateIn(textIn(tag)))
  const stamp = tags.flatMap((tag) => getAttr(tag, 'datetime') ?? [])[0] ?? metaIn(page.top, 'article:published_time')
  const isShort = (tag: Element): boolean =>
    !tag.children.some((child) => isElement(child) && dateIn(textOf(child))) && textOf(tag).length < 120
  const shown = tags.filter(isShort).flatMap((tag) => dateIn(collapse(textIn(tag))) ?? [])[0]
  const day = dateIn(page.url) ?? shown ?? dateIn(stamp ?? '')
  const time = stamp?.startsWith(`${day}`) && /[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)/.exec(stamp)?.[1]
  const fields: Fields = {
    title: heading ? collapse(textIn(heading)) : titleIn(page, siteName),
    date: day && (time && /[1-9]/.test(time) ? `${day} ${time}` : day),
    description: metaIn(page.top, 'description'),
  }
  const links = around.flatMap(tagsOf).filter(({ tagName }) => tagName === 'a')
  const placeOf = ({ url }: TermPage): number => links.findIndex(({ properties }) => properties.href === url)
  for (const term of terms.filter(({ members }) => members.has(page.url)).sort((a, b) => placeOf(a) - placeOf(b))) {
    const typed = placeOf(term) < 0 ? '' : nameIn(links[placeOf(term)]!)
    const names = (fields[term.field] ??= []) as string[]
    names.push(squash(typed) === squash(term.name) ? typed : term.name)
  }
  return fields
}

function nameIn(link: Element): string {
  return collapse(textIn(link)).replace(/^#\s*/, '')
}
