// The functions that a site's views may call. `init` tries its plans with these, and copies to the site those it uses.
import { append, assetUrl, at, content, element, formatDate, getAttr, h, html, markdown } from '../../index.js'
import { nestHeadings, optional, paginate, pipe, remove, setAttr, shared, slugify, textOf } from '../../index.js'
import { transform, type Content, type Element, type Entry, type Heading, type Layout } from '../../index.js'
import type { NavigationItem, NestedHeading, Page, Rule, Step, Term } from '../../index.js'

type AnyEntry = Entry<{ title?: string }>

/** What the rules know of any page. */
export interface SitePage<Post> extends Partial<Page<Post>> {
  kind: string
  url: string
  title: string
  entry?: Post | undefined
  /** The URLs of all the pages of its list, and all their items. */
  urls?: string[]
  all?: Post[]
  /** For a page that lists tags or the like. */
  terms?: Term<Post>[]
}

/** A page of a list. */
export type ListPage<Post> = SitePage<Post> & Page<Post>

/** With no `title`, an entry is called by its main heading, or else by the name of its file. */
export const titleOf = (entry: AnyEntry): string =>
  entry.data.title ||
  entry.headings.find(({ depth }) => depth === 1)?.text ||
  asSentence(entry.slug.replace(/.*\//, '').replace(/[-_]/g, ' '))

/** The title of an entry that may not be there. */
export const titleIfAny = (entry?: AnyEntry): string | undefined => entry && titleOf(entry)

/** Whether an entry is the page of a folder, as Hugo and Zola have them. */
export const isSection = ({ id }: AnyEntry): boolean => /(?:^|\/)_index(?:\.|$)/.test(id)

/** An entry's date as a number, to sort by. */
export const timeOf = (entry?: AnyEntry): number => entry?.date?.getTime() ?? 0

/** The page of an entry. */
export function pageOf<Post extends AnyEntry>(entry: Post, kind: string): SitePage<Post> {
  return { kind, url: entry.url, title: titleOf(entry), entry }
}

/** The pages of a list. `later` is the URL of a further page, from the first one's folder, with `#` for its number. */
export function listPages<Post>(
  list: SitePage<Post> & { items: Post[] },
  size = Infinity,
  later = 'page/#/',
): ListPage<Post>[] {
  const folder = list.url.replace(/\.html$|(?<!\/)$/, '/')
  const pageUrl = (number: number): string => folder + later.replace('#', String(number))
  const pages = paginate(list.items, { url: list.url, size, pageUrl })
  const urls = pages.map(({ url }) => url)
  return pages.map((page) => ({ ...list, ...page, urls, all: list.items }))
}

/** A page for each mock-up that a glob has found in a folder, at the URL that its path there gives. */
export function mockUpPages(found: Record<string, Layout>, folder: string): (SitePage<never> & { layout: Layout })[] {
  return Object.entries(found).map(([file, layout]) => {
    const path = file
      .slice(file.indexOf(folder) + folder.length)
      .replace(/(?<=^|\/)index\.html$|(?<=\.html?)\.html$/i, '')
    const title = textOf(pipe(layout, at('head > title'))[0]).trim()
    return { kind: 'plain', url: `/${path.split('/').map(encodeURIComponent).join('/')}`, title, layout }
  })
}

/** The pages whose URLs none of some others has. */
export function without<Each extends { url: string }>(others: { url: string }[], pages: Each[]): Each[] {
  const fileOf = (url: string): string => decodeURIComponent(url).replace(/\/$/, '/index.html')
  const taken = new Set(others.map(({ url }) => fileOf(url)))
  return pages.filter(({ url }) => !['', '.html', '/index.html'].some((ending) => taken.has(fileOf(url) + ending)))
}

/** The rule for a part that had drifted apart on a page, if it had. A page whose variant is `own` needs none. */
export function variantFor(
  page: SitePage<unknown>,
  drift: Record<string, string> | undefined,
  variants: Record<string, Layout>,
  selector: string,
): Rule | false | undefined {
  const name = drift?.[page.url] ?? drift?.[page.kind]
  if (name === undefined) return undefined
  return name !== 'own' && shared(variants[`../layouts/variants/${name}.html`]!, optional(selector))
}

/** A page's URL, or that of its list's first page. */
export const firstUrlOf = (page: SitePage<unknown>): string => page.urls?.[0] ?? page.url

/** The way from a page up to the site's root, such as `../../`. */
export const upFrom = (url: string): string => '../'.repeat(url.split('/').length - 2)

/** A place in a pager. A gap has no URL. */
type Numbered = { url: string; number: number | '…' }

/** The pages that a pager has numbers for. */
export function pagesAround({ urls = [], number = 1 }: SitePage<unknown>, size = Infinity): Numbered[] {
  const start = Math.max(0, Math.min(number - Math.ceil(size / 2), urls.length - size))
  const all = urls.map((url, index) => ({ url, number: index + 1 }))
  return all.length > 1 ? all.slice(start, start + size) : []
}

/** The same for a pager that has the first page, the last, and those within `reach` of the current one. */
export function pagesWithGaps({ urls = [], number = 1 }: SitePage<unknown>, reach: number): Numbered[] {
  const isShown = (each: number): boolean => each === 1 || each === urls.length || Math.abs(each - number) <= reach
  return (urls.length > 1 ? urls : []).flatMap((url, index): Numbered[] =>
    isShown(index + 1) ? [{ url, number: index + 1 }] : isShown(index) ? [{ url: '', number: '…' }] : [],
  )
}

/** The post that stands some places before or after another. */
export function beside<Post>(posts: Post[], post: Post | undefined, step: number): Post | undefined {
  const rank = post ? posts.indexOf(post) : -1
  return rank < 0 ? undefined : posts[rank + step]
}

/** Those of some terms that an entry has, in the order of its own names for them, and each with the name as `typed`. */
export function termsOf<Post>(
  terms: Term<Post>[],
  post: Post | undefined,
  names?: string | string[],
): (Term<Post> & { typed: string })[] {
  const slugs = new Map([names ?? []].flat().map((name) => [/[\p{L}\p{N}]/u.test(name) ? slugify(name) : name, name]))
  return [...slugs].flatMap(([slug, typed]) =>
    terms.filter((term) => term.slug === slug && term.items.includes(post!)).map((term) => ({ ...term, typed })),
  )
}

/** A number with its noun, as in "1 post" and "2 posts". */
export const howMany = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** Entries in groups, such as one for each year. */
export function byDate<Post extends AnyEntry>(items: Post[], pattern: string): { name: string; items: Post[] }[] {
  const names = items.map(({ date }) => dateAs(date, pattern))
  return Array.from(new Set(names), (name) => ({ name, items: items.filter((_, index) => names[index] === name) }))
}

/** The language of a URL: the one that it starts with, or else the first. */
export const languageOf = (url: string, languages: string[]): string =>
  languages.find((language) => url.startsWith(`/${language}/`)) ?? languages[0]!

const knownVersions = new WeakMap<AnyEntry[], Map<string, AnyEntry>>()

/** A page in each language that has it, itself included. Every language has the home page and the main lists. */
export function translationsOf<Post extends AnyEntry>(
  entries: Post[],
  { entry, kind, urls, url, title }: SitePage<Post>,
  languages: string[],
): { language: string; url: string; title: string }[] {
  const mark = new RegExp(`(?:^|(?<=/))(?:${languages.join('|')})/|\\.(?:${languages.join('|')})$`, 'gi')
  const keyOf = (id: string, language: string): string => `${language} ${id.replace(mark, '')}`
  if (!knownVersions.has(entries))
    knownVersions.set(entries, new Map(entries.map((each) => [keyOf(each.id, languageOf(each.url, languages)), each])))
  return languages.flatMap((language, rank) => {
    const own = entry && knownVersions.get(entries)!.get(keyOf(entry.id, language))
    if (own) return { language, url: own.url, title: titleOf(own) }
    const mirrored = (rank > 0 ? `/${language}` : '') + (urls?.[0] ?? url).replace(mark, '')
    return kind === 'home' || kind === 'list' ? { language, url: mirrored, title } : []
  })
}

/** How each run of letters in a date's pattern is written. */
export const DATE_PARTS: Record<string, Intl.DateTimeFormatOptions> = {
  YYYY: { year: 'numeric' },
  YY: { year: '2-digit' },
  MMMM: { month: 'long' },
  MMM: { month: 'short' },
  MM: { month: '2-digit' },
  M: { month: 'numeric' },
  DD: { day: '2-digit' },
  Do: { day: 'numeric' },
  D: { day: 'numeric' },
  dddd: { weekday: 'long' },
  ddd: { weekday: 'short' },
  HH: { hour: '2-digit', hourCycle: 'h23' },
  hh: { hour: '2-digit', hourCycle: 'h12' },
  h: { hour: 'numeric', hourCycle: 'h12' },
  mm: { minute: '2-digit' },
  ss: { second: '2-digit' },
  A: { hour: 'numeric', hourCycle: 'h12' },
}

/** A date by a pattern such as `D MMM YYYY`. Words in square brackets stay as they are. */
export function dateAs(date: Date | undefined, pattern: string, locale = 'en'): string {
  const part = (letters: string): string => {
    if (letters.startsWith('[')) return letters.slice(1, -1)
    if (/^(?:MMM|ddd)/.test(letters)) return formatDate(date, locale, DATE_PARTS[letters])
    const shown = formatDate(date, 'en', DATE_PARTS[letters])
    const number = /\d+/.exec(shown)![0].padStart(letters === 'Do' ? 0 : letters.length, '0')
    const ending = ['', 'st', 'nd', 'rd'][Number(/(?<!1)[123]$/.exec(number)?.[0])] ?? 'th'
    return letters === 'A' ? shown.slice(-2) : letters === 'Do' ? number + ending : number
  }
  return date ? pattern.replace(new RegExp(`\\[.*?\\]|${Object.keys(DATE_PARTS).join('|')}`, 'g'), part) : ''
}

/** A text with a capital at the start of each word. */
export const capitalised = (text: string): string =>
  text.replace(/(?<![\p{L}\p{N}'])\p{Ll}/gu, (letter) => letter.toUpperCase())

/** A text with a capital at its start. */
export const asSentence = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase())

/** A string of HTML as content, if there is one. */
export const markup = (text?: string): Content => (text === undefined ? undefined : html(text))

/** A line of Markdown with curly quotes and ellipses, outside its code, its tags and its links' targets. */
export function curled(line: string): string {
  return line.replace(/`.*?`|<.*?>|\]\(.*?\)|\.{3}|['"]/g, (sign, at: number) => {
    const curly = { "'": '‘’', '"': '“”', '...': '……' }[sign]
    return curly?.[/[^\s([]/.test(line[at - 1] ?? '') ? 1 : 0] ?? sign
  })
}

/** Gives the function that shows any of some lines of Markdown. Rules cannot wait for the parser, so this does. */
export async function renderLines(lines: string[], curlsQuotes: boolean): Promise<(line: string) => Content> {
  const rendered = new Map<string, Content>()
  for (const line of lines)
    rendered.set(line, await markdown(curlsQuotes ? curled(line) : line, { inline: true, html: true }))
  return (line) => rendered.get(line)
}

const knownWords = new WeakMap<AnyEntry, string[]>()

/** The words of an entry's body. */
export function wordsOf(entry: AnyEntry): string[] {
  if (!knownWords.has(entry)) knownWords.set(entry, textOf(entry.body).split(/\s+/).filter(Boolean))
  return knownWords.get(entry)!
}

/** How many minutes an entry takes to read, at so many words a minute. */
export const minutesOf = (entry: AnyEntry, speed: number, round: (minutes: number) => number = Math.ceil): number =>
  Math.max(1, round(wordsOf(entry).length / speed))

/** The start of a text, and `more` if that is not all of it. `whole words` counts letters, and cuts no word. */
export function startOf(text: Content, count: number, unit: 'words' | 'letters' | 'whole words', more = ''): string {
  const words = textOf(text).split(/\s+/).filter(Boolean)
  const all = words.join(' ')
  const end = unit === 'whole words' && all.length > count ? all.lastIndexOf(' ', count) : -1
  const start = unit === 'words' ? words.slice(0, count).join(' ') : all.slice(0, end < 0 ? count : end)
  return start + (start.length < all.length ? more : '')
}

/** An entry up to `<!-- more -->`, or else to the end of the paragraph with its 70th word. */
export function openingOf(entry: AnyEntry): Content {
  const marked = entry.excerpt.parse().children
  if (marked.filter(({ type }) => type === 'element').length > 1) return marked
  const blocks = entry.body.parse().children
  let words = 0
  const last = blocks.findIndex((block) => {
    words += textOf(block).split(/\s+/).filter(Boolean).length
    return words >= 70 && block.type === 'element' && block.tagName === 'p'
  })
  return last < 0 ? blocks : blocks.slice(0, last + 1)
}

/** Whether an entry goes on after its opening. */
export const isCut = (entry: AnyEntry): boolean => textOf(openingOf(entry)).trim() !== textOf(entry.body).trim()

/** An entry's text, cut at its headings. The first piece has no heading. */
export function sectionsOf(entry: AnyEntry): { id: string; title: string; text: string }[] {
  const sections = [{ id: '', title: '', text: '' }]
  for (const block of entry.body.parse().children) {
    const id = block.type === 'element' && /^h[2-6]$/.test(block.tagName) && getAttr(block, 'id')
    if (id) sections.push({ id, title: textOf(block), text: '' })
    else sections.at(-1)!.text += textOf(block).replace(/\s+/g, ' ')
  }
  return sections
}

/** Nested headings, each with its number, such as `2.1`. */
export type Outline = NestedHeading<Heading & { number: string }>[]

/** Numbers some nested headings. */
function withNumbers(headings: NestedHeading[], above = ''): Outline {
  return headings.map((heading, index) => {
    const number = `${above}${index + 1}`
    return { ...heading, number, children: withNumbers(heading.children, `${number}.`) }
  })
}

/** An entry's headings between two depths, nested. With `fillsGaps`, a level that is skipped gets an empty item. */
export function outlineOf(entry: AnyEntry | undefined, least: number, most: number, fillsGaps = false): Outline {
  const shown = (entry?.headings ?? []).filter(({ depth }) => depth >= least && depth <= most)
  const filled = shown.flatMap((heading, index) => {
    const first = (shown[index - 1]?.depth ?? least - 1) + 1
    const gapAt = (_: unknown, step: number): typeof heading => ({ depth: first + step, id: '', text: '' })
    return [...Array.from({ length: fillsGaps ? heading.depth - first : 0 }, gapAt), heading]
  })
  return withNumbers(nestHeadings(filled))
}

/** An entry's headings, nested. If the first is a title, only those below it. */
export function outlineOfSections(entry?: AnyEntry): Outline {
  const all = nestHeadings(entry?.headings ?? [])
  return withNumbers(all[0]?.depth === 1 ? all[0].children : all)
}

/** The URL of a menu's item, or else of the first page below it. */
export const firstUrlIn = ({ url, children: [first] }: NavigationItem<unknown>): string | undefined =>
  url ?? (first && firstUrlIn(first))

/** A nested menu. `show` gets an item, its place at each level from 1, and its children as they were shown. */
export function menuOf<Post>(
  items: NavigationItem<Post>[],
  show: (item: NavigationItem<Post>, path: number[], children: Content) => Content,
  above: number[] = [],
): Content {
  return items.map((item, index) => {
    const path = [...above, index + 1]
    return show(item, path, menuOf(item.children, show, path))
  })
}

/** A rule that spells the ids of headings as another generator did, so that links to them go on working. */
export function headingIds(spell: (text: string) => string): Rule {
  const step: Step = ([heading], place) => {
    const earlier = place!.matches.slice(0, place!.matches.indexOf(place!.original))
    const count = earlier.filter((other) => textOf(other) === textOf(heading)).length
    return setAttr('id', spell(textOf(heading).trim()) + (count > 0 ? `-${count}` : ''))(heading)
  }
  return [':is(h1, h2, h3, h4, h5, h6)[id]', step]
}

/** A heading, taken apart. */
export interface HeadingParts {
  id: string
  text: string
  children: Content
}

/** A step that gives a heading the inside that a template makes of it. */
export const fillHeading = (fill: (heading: HeadingParts) => Content): Step =>
  element((own) => content(fill({ id: getAttr(own, 'id')!, text: textOf(own), children: own.children }))(own))

/** A callout, a disclosure or a tab, taken apart. */
export interface BoxParts {
  kind: string
  isOpen: boolean
  title: Content
  children: Content
}

/** The parts of a box as Creasework writes one. */
export function boxParts(box: Element): BoxParts {
  const isTitle = (child: Element): boolean =>
    /summary|callout-title|tab-label/.test(child.tagName + getAttr(child, 'class'))
  const title = box.children.find((child): child is Element => child.type === 'element' && isTitle(child))
  const classes = getAttr(box, 'class')?.replace('callout', '') ?? ''
  return {
    kind: `${getAttr(box, 'data-kind')} ${classes.trim()}`.trim(),
    isOpen: getAttr(box, 'open') !== undefined,
    title: title?.children,
    children: box.children.filter((child) => child !== title),
  }
}

/** A step that replaces a set of tabs with what a template makes of its number on the page and of its tabs. */
export function fillTabs(fill: (number: number, tabs: BoxParts[]) => Content): Step {
  const tabsIn = (box: Element): BoxParts[] => box.children.filter((child) => child.type === 'element').map(boxParts)
  return ([box], place) => fill(place!.matches.indexOf(place!.original) + 1, tabsIn(box as Element))
}

/** A block of code, taken apart. `key` tells it from any other. */
export interface CodeParts {
  language: string
  key: string
  children: Content
}

/** The parts of a `<pre>`. */
export function codeParts(pre: Element): CodeParts {
  const code = pre.children.find((child) => child.type === 'element') ?? pre
  const language = /language-(\S+)/.exec(getAttr(code, 'class') ?? '')?.[1] ?? 'text'
  return { language, key: `${language} ${textOf(pre)}`, children: code.children }
}

/** Whether an item of a menu has the current page's link in it. */
export const holdsCurrent = (item: Element): boolean => pipe(item, at('[aria-current]')).length > 0

/** Like `ownText`, for each of the texts that stand between an element's children. `keep` leaves one as it is. */
export function ownTexts(...values: (Content | symbol)[]): Step {
  return ([parent], place) => {
    const texts = place!.original.children.filter((child) => child.type === 'text' && child.value.trim())
    const filled = (parent as Element).children.map((child) => {
      const [value, [start, end]] = [values[texts.indexOf(child)], textOf(child).split(/\S(?:.*\S)?/s)]
      return value === undefined || typeof value === 'symbol' ? child : [start, value, end]
    })
    return content(filled)(parent)
  }
}

/** Puts one thing in the place of all the siblings that a rule matches. */
export function replaceAll(value: Content): Step {
  return (_, place) => (place?.index ? null : value)
}

/** The words in a field, which may be text, a list, or an object with a name or a path. */
export function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn)
  if (typeof value !== 'object' || !value) return value && value !== true ? [String(value)] : []
  const { name, image, src, path, url } = value as Record<string, unknown>
  return textsIn(name ?? image ?? src ?? path ?? url)
}

/** A post's text, without a heading that serves as its title. */
export function bodyOf(post: Entry): Content {
  const isTitle = post.headings.find(({ depth }) => depth === 1)?.text === titleOf(post)
  return isTitle ? transform(post.body, [['h1:first-of-type', remove()]]) : post.body
}

/** A post as a feed needs it, with a title. */
export const forFeed = (post: Entry): Entry => ({ ...post, data: { ...post.data, title: titleOf(post) } })

/** The URL of the picture that a field names, unless it is `lost`. A path starts at `from`, and one with a slash at `top`. */
export function pictureIn(field: unknown, from?: Entry, { top = '', lost = [] as string[] } = {}): string | undefined {
  const [path] = textsIn(field)
  if (!path || lost.includes(path)) return undefined
  if (path.includes('//')) return path
  if (from && !path.startsWith('/')) return assetUrl(path, from)
  return top ? assetUrl(`${top}/${path}`) : path.replace(/^\/?/, '/')
}

/** Shows an image in place of the theme's, if there is one. */
export const setPicture = (url?: string): Step | false =>
  url !== undefined && setAttr({ src: url, alt: '', srcset: null, 'data-src': null })

/** Shows an image in place of the theme's background, if there is one. */
export const setBackground = (url?: string): Step | false =>
  url !== undefined &&
  setAttr('style', (style = '') => style.replace(/url\(.*?\)/, () => `url(${JSON.stringify(url)})`))

/** Keeps what posts hold from widening the page. It has no specificity, so the theme's own styles win. */
const FIT = `
:where(body) { overflow-wrap: break-word }
:where(.fits-text, :has(.fits-text)) { min-width: 0 }
:where(.fits-text pre) { overflow-x: auto }
:where(.fits-text) :where(img, video, iframe, embed, object, [width], [style*=width]) { max-width: 100% }
:where(.fits-text iframe) { box-sizing: border-box }
:where(.fits-text img[width]) { height: auto }
@media (max-width: 48em) { :where(.fits-text table) { display: block; overflow-x: auto } }`

/** Gives a page those styles. */
export const fitText: Rule = ['head', append(h('style', FIT))]

/** A link to the page of each of some tags. */
export const tagLinks = (tags: Term<Entry>[], style?: string): Content =>
  tags.map(({ name, url }, index) => [index > 0 && ', ', h('a', { href: url, style }, name)])

/** The pages of all posts, and those of each tag, whose name is their `title`. */
export function blogPages(posts: Entry[], tags: Term<Entry>[], url: string, size: number): ListPage<Entry>[] {
  const lists = tags.map((tag) => ({ kind: 'tag', url: tag.url, title: tag.name, items: tag.items }))
  return [{ kind: 'posts', url, title: '', items: posts }, ...lists].flatMap((list) => listPages(list, size))
}

/** The title of a list's page, for its head. */
export const listTitleOf = ({ title, number }: ListPage<Entry>, site?: string): string =>
  [title, number > 1 && `Page ${number}`, site].filter(Boolean).join(' · ')

/** The ways to the pages before and after one. */
export function pagerLinks<Older>(
  page: Page<Entry>,
  newer: string,
  older: Older,
): { url: string; label: string | Older }[] {
  return [page.prev, page.next].flatMap((url, index) => (url ? { url, label: index ? older : newer } : []))
}

/** The theme has no pager, so this is a plain one. */
export function pagerOf(page: Page<Entry>): Content {
  const ways = pagerLinks(page, '← Newer posts', 'Older posts →')
  const links = ways.map(({ url, label }) => h('a', { href: url, style: 'margin: 0 1em' }, label))
  const style = 'width: 100%; grid-column: 1 / -1; clear: both; margin: 2em 0; text-align: center'
  return links.length > 0 && h('nav', { style, 'aria-label': 'More posts' }, links)
}

/** The theme has no teasers, so this is an item of a plain list. */
export const plainTeaser = (post: Entry): Content =>
  h('li', h('a', { href: post.url }, titleOf(post)), post.date && ` · ${formatDate(post.date)}`)

/** The theme has no place for the name of a tag's list, so this makes one. */
export const headingOf = (title: string): Content =>
  title ? h('h2', { style: 'width: 100%; grid-column: 1 / -1' }, title) : null
