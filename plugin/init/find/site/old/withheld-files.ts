import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Entry } from '../../../../content/entries/entry.js'
import { runInProject, type Project } from '../../../../content/project.js'
import { isHtmlPath } from '../../../../pages/routes.js'
import { usageError } from '../../../../report/error.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { textOf } from '../../../../tree/text-of.js'
import { splitUrl } from '../../../../tree/urls/url.js'
import type { GivenContent } from '../../content/read-content.js'
import { unlessFaulty } from '../../unless-faulty.js'
import { linksIn, squash, textIn } from '../tags.js'
import type { OldOutput } from './old-output.js'

/** An entry that is not published, and the words by which a file is known to show it. */
interface Draft {
  entry: Entry
  title: string
  opening: string
}

/** Feeds, search indexes and the like, which may quote a page. */
const QUOTING = /\.(?:xml|rss|atom|json|js|txt|md)$/i
const OPENING_LENGTH = 40
/** Fewer letters than this, such as "Coming soon", may stand anywhere. */
const TELLING_LENGTH = 24

/**
 * The files of an old output that an earlier build left there, and that its content does not publish, each with the
 * reason. `all` is the content with its drafts. An output whose last build had drafts is an error.
 */
export function withheldFilesOf(output: OldOutput, content: GivenContent, all: GivenContent): Map<string, string> {
  const published = new Set(content.entries.map(({ file }) => file))
  const drafts = all.entries.filter(({ file }) => !published.has(file)).map((entry) => draftOf(entry, all.project))
  const urls = ['/', ...content.entries.flatMap(({ url, aliases = [] }) => [url, ...aliases])]
  const current = new Set([
    ...urls.map((url) => output.pathFor(url)),
    ...keptPathsOf(content.entries, content.project),
    ...[...output.paths].filter((path) => content.oldSite?.staticFolders?.some((top) => existsSync(join(top, path)))),
  ])
  const withheld = new Map<string, string>()
  const add = (path: string | undefined, reason: string): unknown =>
    path && output.paths.has(path) && !current.has(path) && getOrMake(withheld, path, () => reason)

  const draftAt = new Map<string, Draft>()
  for (const draft of drafts) {
    const { id, url, aliases = [] } = draft.entry
    const path = output.pathFor(url)
    if (path !== undefined && !current.has(path)) draftAt.set(path, draft)
    for (const each of [url, ...aliases]) add(output.pathFor(each), `the page of the draft ${id}`)
    for (const each of keptPathsOf([draft.entry], all.project)) add(each, `goes with the draft ${id}`)
  }
  refuseIfListed(output, draftAt)

  // A draft may be a copy of a published entry, whose words are then no secret.
  const publishedWords = drafts.length > 0 ? content.entries.map((entry) => wordsOf(entry, content.project)) : []
  const secret = drafts.filter(({ opening }) => !publishedWords.some((words) => words.includes(opening)))
  for (const path of output.paths) {
    if (isExcluded(path, content)) add(path, "the old site's configuration leaves it out")
    if (drafts.length === 0 || current.has(path) || withheld.has(path)) continue
    const { words, links } = readingOf(path, output)
    const linked = links.flatMap((link) => draftAt.get(link) ?? []).find(({ title }) => words.includes(title))
    const shown = linked ?? secret.find((draft) => quotes(words, draft))
    if (shown) add(path, `shows the draft ${shown.entry.id}`)
  }
  return withheld
}

/** With drafts in its lists, menus and neighbours, no page of it can be trusted. */
function refuseIfListed(output: OldOutput, draftAt: ReadonlyMap<string, Draft>): void {
  const lists = [...output.listed].filter(([path]) => !path.includes('/'))
  const { words, links } = readingOf('index.html', output)
  for (const [path, { entry, title }] of draftAt) {
    const [list] = lists.find(([, urls]) => urls.some((url) => output.pathFor(url) === path)) ?? []
    const where = list ?? (links.includes(path) && title !== '' && words.includes(title) ? 'index.html' : undefined)
    if (where === undefined) continue
    const hint = 'Build the old site once more, without drafts.'
    throw usageError(`The old output was built with drafts: its ${where} lists ${entry.id}`, hint)
  }
}

function draftOf(entry: Entry, project: Project): Draft {
  const title = squash(String(entry.data.title ?? ''))
  return { entry, title, opening: wordsOf(entry, project).slice(0, OPENING_LENGTH) }
}

function quotes(words: string, { title, opening }: Draft): boolean {
  const isTelling = opening.length >= TELLING_LENGTH || (opening !== '' && title !== '' && words.includes(title))
  return isTelling && words.includes(opening)
}

/** Whether the output's file is a copy, or the page, of one that the old site withholds. */
function isExcluded(path: string, { oldSite }: GivenContent): boolean {
  if (!oldSite) return false
  const stem = path.replace(/(?:\/index)?\.html$/, '')
  const sources = stem === path ? [path] : [path, `${stem}.md`, `${stem}/index.md`]
  const present = sources.map((each) => join(oldSite.contentFolder, each)).filter((file) => existsSync(file))
  return present.length > 0 && present.every((file) => oldSite.withholds?.(file))
}

function keptPathsOf(entries: readonly Entry[], { oldPages }: Project): string[] {
  const lists = new Set(entries.flatMap(({ file }) => oldPages.get(file)?.files ?? []))
  return [...lists].flat().map(([path]) => path)
}

/** The letters of a file, and the files that it links to. */
function readingOf(path: string, output: OldOutput): { words: string; links: string[] } {
  const pathsOf = (urls: readonly string[]): string[] =>
    urls.flatMap((url) => output.pathFor(splitUrl(url)?.path ?? '') ?? [])
  const top = isHtmlPath(path) && output.paths.has(path) ? output.pageAt(path)?.top : undefined
  if (top) return { words: squash(textIn(top)), links: pathsOf(linksIn(top)) }
  const text = QUOTING.test(path) ? readFileSync(join(output.folder, path), 'utf8') : ''
  const plain = text
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\\n|(?:<|&lt;)\/?[a-z]\w*[^<>&]*(?:>|&gt;)|&(?:amp;)?#?\w+;/g, '')
  return { words: squash(plain), links: pathsOf(output.listed.get(path) ?? []) }
}

/** A draft need not be readable yet. */
function wordsOf(entry: Entry, project: Project): string {
  return squash(unlessFaulty(() => runInProject(project, () => textOf(entry.body))) ?? '')
}
