import type { Entry } from '../../../content/entries/entry.js'
import type { DialectName } from '../../../content/entries/old-folder.js'
import { counted } from '../../../vite/terminal.js'
import type { Expr } from '../../plan/expression.js'
import { js } from '../../plan/js.js'
import type { SitePlan } from '../../plan/site-plan.js'
import { sections } from '../../write/sections.js'
import type { GivenContent } from '../content/read-content.js'

/** Where the entries of some content go in a site, beside the pages that its design has. */
export interface ContentPlan {
  content: GivenContent
  /** With no dialect: what of an entry its URL is made of. */
  urlKey: 'slug' | 'id' | undefined
  /** With a dialect: the test of whether an `entry` is a post. */
  isPost: Expr
  /** What to tell the user of it. */
  notes: string[]
  /** The URLs of all entries that get a page, as `plainUrlOf` gives them. */
  paths: ReadonlySet<string>
  /** The URLs of the entries and aliases that give way to the design's own pages. */
  yielded: string[]
  tagsUrl: string
  feedUrl: string
}

const FEEDS: Partial<Record<DialectName, string>> = { hugo: '/index.xml', zola: '/atom.xml' }

/** Plans the URLs. `kept` are those that the design does not give up, and a list's later pages go with its first. */
export function planContent(plan: SitePlan, content: GivenContent, kept: string[], listUrl?: string): ContentPlan {
  const { dialect, project, folder } = content
  const slugs = new Set(content.entries.map(({ slug }) => slug))
  const key = slugs.size === content.entries.length && !slugs.has('') ? 'slug' : 'id'
  const urlOf = (entry: Entry): string => (dialect || entry.data.permalink ? entry.url : `/posts/${entry[key]}/`)
  const isKept = (url: string): boolean =>
    kept.some((each) => plainUrlOf(each) === plainUrlOf(url)) ||
    (listUrl !== undefined && url.replace(/page\/\d+\/?$/, '') === listUrl && url !== listUrl)

  const shown = content.entries.filter((entry) => entry.hasPage !== false && !isKept(urlOf(entry)))
  const paths = new Set(shown.map((entry) => plainUrlOf(urlOf(entry))))
  const aliases = shown.flatMap((entry) => entry.aliases ?? [])
  const countOf = (test: Expr): number => shown.filter((entry) => plan.valueOf(test, { entry })).length
  const isDatedPost = js`entry.date !== undefined && !isSection(entry)`
  const isPost = countOf(isDatedPost) > 0 ? isDatedPost : js`!isSection(entry)`
  const isFree = (url: string): boolean =>
    ![...paths, ...aliases, ...kept].some((each) => each.startsWith(url) && each !== url)
  const yielded = [...new Set([...content.entries.map(urlOf), ...aliases].filter((url) => url && isKept(url)))]
  const tagsUrl = ['/tags/', '/tagged/', '/topics/'].find(isFree) ?? '/posts-by-tag/'
  const feedUrl = [(dialect && FEEDS[dialect]) ?? '/feed.xml', '/posts.xml'].find((url) => !paths.has(url))!

  const count = dialect ? countOf(isPost) : shown.length
  const how = dialect ? `They keep the URLs that ${dialect} gave them.` : 'They get URLs under /posts/.'
  const others = count < shown.length ? `, and ${counted(shown.length - count, 'page')} that no list shows` : ''
  const untitled = shown.flatMap(({ data, file }) => (data.title ? [] : project.showPath(file)))
  const notes = sections([
    ["Left out, because the design's own pages have these URLs:", yielded],
    ['With no `title`, these are called by their heading or their name:', untitled],
  ])
  notes.unshift(`Found ${counted(count, 'published post')}${others} in ${project.showPath(folder) || '.'}. ${how}`)
  return { content, urlKey: dialect ? undefined : key, isPost, notes, paths, yielded, tagsUrl, feedUrl }
}

/** A URL in a form that is the same for all that name one file. */
export function plainUrlOf(url: string): string {
  return url.replace(/\/index\.html$|\/$/, '') || '/'
}
