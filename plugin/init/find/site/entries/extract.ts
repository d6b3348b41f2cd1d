import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { dump } from 'js-yaml'
import { isHeading } from '../../../../body/flat/holes.js'
import type { Entry } from '../../../../content/entries/entry.js'
import { isMatch } from '../../../../select/selector.js'
import { childrenOf } from '../../../../tree/children.js'
import { isElement } from '../../../../tree/content.js'
import { byCount, grouped } from '../../../../tree/counting.js'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { claim } from '../../../plan/names.js'
import type { BodyPlace } from '../old/find-bodies.js'
import type { BuiltPage } from '../old/old-output.js'
import { bodyOf, lettersIn, markupOf, piecesOf, tagsIn, withReplaced, type Piece } from '../tags.js'
import { leaveScriptsAsBuilt } from '../views/mock-ups.js'
import { frontMatterOf, termPagesOf } from './front-matter.js'
import { findLikePages } from './like-pages.js'
import { isSameBody, markdownOf } from './to-markdown.js'

/** An entry that is made from an old page. */
export interface Extract {
  page: BuiltPage
  place: BodyPlace
  /** Its path in `data/`, without an ending, and that ending. */
  id: string
  ending: 'md' | 'html'
  fields: Record<string, unknown>
  body: Piece[]
  text: string
}

/** A group in which this share has dates is of posts. */
const LEAST_DATED = 0.8

/** Makes an entry of each page that has several like it. */
export async function extractEntries(
  pages: BuiltPage[],
  unlike: ReadonlySet<string>,
  site: string,
): Promise<Extract[]> {
  const { groups, lists } = findLikePages(pages, unlike)
  const terms = termPagesOf(lists, pages)
  const [folders, ids] = [new Set<string>(), new Set<string>()]
  const extracts: Extract[] = []
  for (const group of groups) {
    const all = group.map(([page, place]) => ({ page, place, fields: frontMatterOf([page, place], terms, site) }))
    const days = new Set(all.map(({ fields }) => fields.date))
    const isDated = all.filter(({ fields }) => fields.date).length >= LEAST_DATED * all.length && days.size > 1
    const [[top, count] = ['', 0]] = byCount(all.map(({ page }) => /^\/([a-z][\w-]*)\/./i.exec(page.url)?.[1]))
    const own = count === all.length ? [top.toLowerCase()] : []
    const name = claim(folders, isDated ? ['posts', ...own, 'posts'] : [...own, 'pages'])
    // A description that many pages have is the site's.
    const [[usual, times] = ['', 0]] = byCount(all.map(({ fields }) => fields.description))
    for (const { page, place, fields } of all) {
      const path = decodeUrl(page.url).replace(/\/$|\.html?$/i, '')
      const stem = isDated ? path.replace(/.*\//, '') : path.slice(own[0] ? top.length + 2 : 1)
      const id = `${name}/${stem.replace(/[^\p{L}\p{N}/_. -]+|(?<=^|\/)[._]+/gu, '') || 'page'}`
      const body = bodyAt(place)
      const text = await markdownOf(body)
      if (!isDated) delete fields.date
      if (times > all.length / 2 && fields.description === usual) delete fields.description
      const free = id + claim(ids, [id.toLowerCase()]).slice(id.length)
      extracts.push({ page, place, id: free, fields, body, ...(text ? { ending: 'md', text } : asHtml(body)) })
    }
  }
  rankTies(extracts, lists)
  return extracts
}

/** Makes HTML of Markdown whose `entry` has not read back as the same tree, in the place of its file. */
export function keepAsHtmlUnlessSame(folder: string, extract: Extract, entry: Entry): void {
  if (extract.ending === 'html' || isSameBody(bodyOf(entry), extract.body)) return
  rmSync(entry.file)
  Object.assign(extract, asHtml(extract.body))
  writeExtract(folder, extract)
}

/** Writes an entry's file below a folder. */
export function writeExtract(folder: string, extract: Extract): void {
  const file = join(folder, `${extract.id}.${extract.ending}`)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, fileText(extract))
}

/** The text of an entry's file. `entry` is as it was read back, and may have gained fields since. */
export function fileText({ fields, text }: Extract, entry?: Entry): string {
  const all = Object.entries({ ...fields, ...entry?.data, ...fields }).filter(([, value]) => value !== undefined)
  return `---\n${dump(Object.fromEntries(all), { lineWidth: -1 })}---\n\n${text}`
}

function bodyAt({ trail, start, end }: BodyPlace): Piece[] {
  const body = piecesOf(trail.at(-1)!.children.slice(start, end))
  leaveScriptsAsBuilt(body)
  // A heading's link to itself is the theme's, and a rule will put it back.
  for (const heading of body.filter(isElement).filter(({ tagName }) => isHeading(tagName))) {
    const anchors = tagsIn(heading, 'a').filter(({ properties }) => properties.href === `#${heading.properties.id}`)
    const inner = new Map(anchors.map((each) => [each, lettersIn([each]) ? each.children : []]))
    heading.children = withReplaced(heading, inner).children
  }
  // Hexo leaves an anchor where a summary ended.
  const more = body.findIndex((piece) => isMatch(piece, '#more') && childrenOf(piece).length === 0)
  return more > 0 ? body.toSpliced(more, 0, { type: 'comment', value: ' more ' }) : body
}

/** Posts of one date keep the order that the lists gave them, by a `rank`. */
function rankTies(extracts: readonly Extract[], lists: ReadonlyMap<BuiltPage, Set<string>>): void {
  const orders = [...lists].sort(([a], [b]) => a.url.localeCompare(b.url, 'en', { numeric: true }))
  for (const [date, tied] of grouped(extracts, ({ fields }) => fields.date)) {
    if (!date || tied.length < 2) continue
    const urls = new Set(tied.map(({ page }) => page.url))
    const shown = orders.map(([, all]) => [...all].filter((url) => urls.has(url)))
    const order = shown.find(({ length }) => length === urls.size) ?? shown.flat()
    for (const { page, fields } of tied) fields.rank = [...new Set([...order, page.url])].indexOf(page.url) + 1
  }
}

function asHtml(body: readonly Piece[]): Pick<Extract, 'ending' | 'text'> {
  return { ending: 'html', text: `${markupOf(body).trim()}\n` }
}
