import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { DialectName } from '../../content/entries/old-folder.js'
import type { Entry } from '../../content/entries/entry.js'
import { counted } from '../../vite/terminal.js'
import type { GivenContent } from '../content/read-content.js'
import { abridged } from '../site-folder.js'

/** Where the entries of some content go in a site, beside the pages that its design has. */
export interface ContentPlan {
  content: GivenContent
  /** With no dialect: the code of an entry's URL. */
  urlCode: string | undefined
  /** Whether an entry needs a date to be a post. */
  needsDate: boolean
  posts: Entry[]
  pages: Entry[]
  /** The URLs of all entries that get a page, as `pathOf` gives them. */
  paths: ReadonlySet<string>
  /** The URLs of the entries and aliases that give way to the design's own pages. */
  yielded: string[]
  tagsUrl: string
  feedUrl: string
  /** The old site's folder of files that keep their URLs. */
  staticFolder: string | undefined
  /** What the old site's configuration says. */
  name: string | undefined
}

const FEEDS: Partial<Record<DialectName, string>> = { hugo: '/index.xml', zola: '/atom.xml' }

/** Plans the URLs. `kept` are those that the design does not give up, and a list's later pages go with its first. */
export function planContent(content: GivenContent, kept: readonly string[], listUrl?: string): ContentPlan {
  const { dialect, oldSite } = content
  const slugs = new Set(content.entries.map(({ slug }) => slug))
  const key = slugs.size === content.entries.length && !slugs.has('') ? 'slug' : 'id'
  const urlOf = (entry: Entry): string => (dialect || entry.data.permalink ? entry.url : `/posts/${entry[key]}/`)
  const isKept = (url: string): boolean =>
    kept.some((each) => pathOf(each) === pathOf(url)) ||
    (listUrl !== undefined && url.replace(/page\/\d+\/?$/, '') === listUrl && url !== listUrl)

  const shown = content.entries.filter((entry) => entry.hasPage !== false && !isKept(urlOf(entry)))
  const paths = new Set(shown.map((entry) => pathOf(urlOf(entry))))
  const aliases = shown.flatMap((entry) => entry.aliases ?? [])
  const needsDate = dialect !== undefined && shown.some((entry) => entry.date && !isSection(entry))
  const posts = shown.filter((entry) => !dialect || (!isSection(entry) && (entry.date || !needsDate)))
  const isFree = (url: string): boolean =>
    ![...paths, ...aliases, ...kept].some((each) => each.startsWith(url) && each !== url)
  return {
    content,
    urlCode: dialect ? undefined : `\`/posts/\${entry.${key}}/\``,
    needsDate,
    posts,
    pages: shown.filter((entry) => !posts.includes(entry)),
    paths,
    yielded: [
      ...new Set([...content.entries.map(urlOf).filter((url) => url && isKept(url)), ...aliases.filter(isKept)]),
    ],
    tagsUrl: ['/tags/', '/tagged/', '/topics/'].find(isFree) ?? '/posts-by-tag/',
    feedUrl: [(dialect && FEEDS[dialect]) ?? '/feed.xml', '/posts.xml'].find((url) => !paths.has(url))!,
    staticFolder: oldSite?.staticFolders?.findLast((folder) => existsSync(folder)),
    name: oldSite?.name,
  }
}

/** A URL in a form that is the same for all that name one file. */
export function pathOf(url: string): string {
  return url.replace(/\/index\.html$|\/$/, '') || '/'
}

/** What to tell the user of a plan. */
export function contentNotes({ content, posts, pages, yielded }: ContentPlan): string[] {
  const how = content.dialect ? `They keep the URLs that ${content.dialect} gave them.` : 'They get URLs under /posts/.'
  const others = pages.length > 0 ? `, and ${counted(pages.length, 'page')} that no list shows` : ''
  const untitled = [...posts, ...pages].flatMap(({ data, file }) => (data.title ? [] : content.project.showPath(file)))
  return [
    `Found ${counted(posts.length, 'published post')}${others} in ${content.project.showPath(content.folder) || '.'}. ${how}`,
    ...(yielded.length > 0
      ? [["Left out, because the design's own pages have these URLs:", ...abridged(yielded)].join('\n  ')]
      : []),
    ...(untitled.length > 0
      ? [['With no `title`, these are called by their heading or their name:', ...abridged(untitled)].join('\n  ')]
      : []),
  ]
}

function isSection({ file }: Entry): boolean {
  return basename(file).startsWith('_index.')
}
