import { relative } from 'node:path'
import type { Element } from 'hast'
import { isHtmlPath } from '../../../pages/routes.js'
import { grouped } from '../../../tree/counting.js'
import { counted } from '../../../vite/terminal.js'
import { shellWord } from '../../write/project-files.js'
import { leftOutNotes, sections } from '../../write/sections.js'
import type { LearnedBodies } from './bodies/learn-bodies.js'
import type { SiteContent } from './entries/site-content.js'
import { fixedLinksIn } from './induce/mock-up.js'
import type { Survey } from './model/survey.js'
import type { BuiltPage } from './old/old-output.js'
import { linksIn, withReplaced } from './tags.js'
import { FRAME, type SiteFrame, type SharedPart } from './views/frame.js'
import type { Kind } from './views/kinds.js'
import type { Leftovers } from './views/leftovers.js'
import type { SearchIndexes } from './views/search-indexes.js'
import type { Trial } from './views/trial.js'
import type { Verdict } from './views/verdict.js'

/** What became of an old site. */
export interface Move extends Trial {
  source: SiteContent
  /** What reading the content gave. */
  warnings: readonly { reason: string }[]
  survey: Survey
  frame: SiteFrame
  bodies: LearnedBodies
  leftovers: Leftovers
  /** Files of the old site: those that views make, and the search indexes that none does. */
  feeds: string[]
  indexes: SearchIndexes
  copied: string[]
  /** The URLs of files that pages name and the old site lacks. */
  missing: Set<string>
}

/** The paragraphs that tell a user what was made of each thing, with true counts. */
export function summaryOf(move: Move): string[] {
  const { source, kinds, frame, bodies, feeds, indexes, copied, whole, leftovers } = move
  const [{ output }, { entries }] = [source, source.content]
  const hasPages = (field: string): boolean =>
    move.survey.taxonomies.some((each) => each.field === field && each.series.size > 0)
  const pageless = ['tags', 'categories'].filter((field) => output.pathFor(`/${field}/`) && !hasPages(field))
  const frameDoubts = frame.parts.flatMap(({ planned }) => planned.doubts)
  const doubts = [...kinds.flatMap(doubtsOf), ...firstOfEach('frame', frameDoubts)]
  const frozen = copied
    .filter((path) => isHtmlPath(path) || output.feeds.some((feed) => feed.path === path))
    .map((path) => `/${path}  ${output.unreadable.get(path) ?? ''}`.trim())
  const unbuilt = entries.flatMap(({ id, url }) =>
    output.pathFor(url) || source.unpaired.includes(id) ? [] : url || [],
  )
  const isSupplied = (reason: string): boolean => bodies.names.some((name) => reason.includes(`component \`${name}\``))
  const warnings = [...new Set(move.warnings.map(({ reason }) => reason))].filter((reason) => !isSupplied(reason))
  const views = [
    ...kinds.map(({ name, pages }) => `layouts/${name}.html  ${pagesIn(pages.length)}, such as ${pages[0]!.page.url}`),
    ...(feeds.length > 0 ? [`site/feeds.view.ts  ${counted(feeds.length, 'feed')}`] : []),
    ...indexes.made.map((path) => `site/search.view.ts  /${path}`),
  ]
  const parts = frame.parts.map((part) => `${part.name}  ${part.selector}, on ${pagesIn(sharersOf(part, kinds))}`)
  const drifted =
    'These have drifted apart, and stay as they were. To unify them all, make data/drift.yaml the one line'
  const differing = [...whole].flatMap(([{ url }, why]) => (why ? `${url}  ${why}` : []))
  const kept = `They are ${source.places ? 'front matter, or ' : ''}in data/as-built.yaml:`
  const oddments = Array.from(leftovers.counts, ([name, pages]) => `${name}  ${pagesIn(pages)}`)
  const withheld = Array.from(source.withheld, ([path, why]) => `/${path}  ${why}`)
  return [
    ...(entries.length > 0 ? [originOf(source)] : []),
    ...sections([
      ['Tried on the old site:', countsOf(move)],
      ['Filled by views:', [...views, ...bodies.bound]],
      [`Shared by site/frame.ts. Edit them in ${FRAME}:`, parts],
      [`${drifted} \`{}\`:`, frame.parts.flatMap(variantsOf)],
      ['Left whole, since their view would make them otherwise. They do not follow the content:', differing],
      [`No rule explains these, so a new entry goes without them. ${kept}`, oddments],
      ['These rules rest on too few examples. Check them on your next entry:', doubts],
      ['These link to posts or tags by hand, and will not take new ones:', staleListsOf(move)],
      ['The old site has no page for one of these, so a new one gets none:', pageless],
      ['These search indexes are copied, and will go stale:', indexes.stale.map((path) => `/${path}`)],
      ['Copied to public/ as they are. They follow neither the content nor the shared parts:', frozen],
      ['Pages name these files, which the old site lacks:', [...move.missing]],
      ['No old page shows these entries, so they get none:', source.unpaired],
      ['These entries had no built page, and get one:', unbuilt],
      ['Your content gave these warnings:', warnings],
    ]),
    ...sections([['Left out, since your content does not publish them:', withheld]], Infinity),
    ...leftOutNotes('the old site', output.leftOut),
    `Copied ${counted(copied.length, 'file')} to public/. The new site does not need the old one's folder.`,
    `After \`npm run build\`, see what differs: npx creasework compare ${shellWord(output.folder)} dist`,
  ]
}

function pagesIn(count: number): string {
  return counted(count, 'page')
}

function originOf({ content: { entries, folder, dialect }, extracts, places }: SiteContent): string {
  const tally = counted(entries.length, 'entry').replace(/entrys$/, 'entries')
  const asHtml = [...extracts.values()].filter(({ ending }) => ending === 'html').length
  if (places) return `Wrote ${tally} to data/: ${entries.length - asHtml} in Markdown and ${asHtml} in HTML.`
  const how = dialect ? `with the dialect ${dialect}` : 'and paired them with their pages by text'
  return `Read ${tally} from ${relative('.', folder) || '.'}, ${how}. They stay there.`
}

function countsOf({ source, verdicts, whole }: Move): string[] {
  const count = (kind: Verdict['is']): number => [...verdicts.values()].filter(({ is }) => is === kind).length
  const nearly = count('but for quotes') + count('but for signs')
  return [
    `${counted(source.output.paths.size, 'URL')} kept`,
    `${count('same')} of ${pagesIn(verdicts.size)} with the same text`,
    ...(nearly > 0 ? [`${nearly} the same but for punctuation`] : []),
    ...(count('other') > 0 ? [`${count('other')} with other text`] : []),
    `${pagesIn(whole.size)} left whole, in layouts/pages/. A new .html file there is a new page.`,
  ]
}

function sharersOf({ copies, drift }: SharedPart, kinds: readonly Kind[]): number {
  const own = new Set(kinds.flatMap(({ pages }) => pages.flatMap(({ page, built }) => (drift[page.kind] ? built : []))))
  return [...copies.keys()].filter((page) => !own.has(page) && !drift[page.url]).length
}

function variantsOf({ name, drift }: SharedPart): string[] {
  return [...grouped(Object.keys(drift), (key) => drift[key])].map(([variant, users]) => {
    const shown = users.slice(0, 3).map((key) => (key.startsWith('/') ? key : `each ${key} page`))
    const place = variant === 'own' ? 'a copy of its own' : `layouts/variants/${variant}.html`
    return `${name}  ${place}: ${shown.join(', ')}${users.length > 3 ? ` and ${users.length - 3} more` : ''}`
  })
}

function doubtsOf({ name, pages, planned, showsEntry }: Kind): string[] {
  return firstOfEach(`${name}.view`, showsEntry && !pages[1] ? ['all of it, learned from one page'] : planned.doubts)
}

function firstOfEach(module: string, doubts: readonly string[]): string[] {
  return [...grouped(doubts, (doubt) => doubt.split(',')[0]).values()].map(([first]) => `site/${module}.ts  ${first}`)
}

function staleListsOf({ kinds, frame, whole, survey: { posts, taxonomies } }: Move): string[] {
  const listed = new Set([...(posts?.entries ?? []), ...taxonomies.flatMap(({ terms }) => terms)].map(({ url }) => url))
  const isStale = (links: string[]): boolean =>
    links.includes(posts?.entries[0]?.url ?? '') || new Set(links.filter((url) => listed.has(url))).size > 1
  const inFrame = (page: BuiltPage): Map<Element, []> =>
    new Map(frame.parts.flatMap(({ copies }) => (copies.has(page) ? [[copies.get(page)!, []]] : [])))
  const isByHand = (page: BuiltPage): boolean => isStale(linksIn(withReplaced(page.top, inFrame(page))))
  return [
    ...kinds.flatMap(({ name, planned }) => (isStale(fixedLinksIn(planned)) ? `layouts/${name}.html` : [])),
    ...frame.parts.flatMap(({ name, planned }) => (isStale(fixedLinksIn(planned)) ? `${FRAME}  ${name}` : [])),
    ...[...whole].flatMap(([page, why]) => (!why && isByHand(page) ? page.url : [])),
  ]
}
