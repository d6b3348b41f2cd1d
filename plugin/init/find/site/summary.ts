import { relative } from 'node:path'
import type { Element } from 'hast'
import { isHtmlPath } from '../../../pages/routes.js'
import { grouped } from '../../../tree/counting.js'
import { counted } from '../../../vite/terminal.js'
import type { SitePlan } from '../../plan/site-plan.js'
import { shellWord } from '../../write/project-files.js'
import { leftOutNotes, sections } from '../../write/sections.js'
import type { LearnedBodies } from './bodies/learn-bodies.js'
import type { SiteContent } from './entries/site-content.js'
import type { Survey } from './model/survey.js'
import type { BuiltPage, OldOutput } from './old/old-output.js'
import { linksIn, withReplaced } from './tags.js'
import { FRAME, type SiteFrame, type SharedPart } from './views/frame.js'
import type { Kind } from './views/kinds.js'
import type { Leftovers } from './views/leftovers.js'
import type { Verdict } from './views/trial.js'

/** What became of an old site. */
export interface Move {
  plan: SitePlan
  output: OldOutput
  source: SiteContent
  isExtracted: boolean
  /** What reading the content gave. */
  warnings: readonly { reason: string }[]
  survey: Survey
  kinds: readonly Kind[]
  frame: SiteFrame
  bodies: LearnedBodies | undefined
  leftovers: Leftovers
  /** Files of the old site: those that views make, and the search indexes that none does. */
  feeds: string[]
  indexes: { made: string[]; stale: string[] }
  copied: string[]
  /** How each page came out. */
  verdicts: Map<BuiltPage, Verdict>
  /** The pages that are whole mock-ups, and those of them that are so because their view would make them otherwise. */
  plain: BuiltPage[]
  differing: Map<BuiltPage, string>
  /** The URLs of files that pages name and the old site lacks. */
  missing: Set<string>
}

/** The paragraphs that tell a user what was made of each thing, with true counts. */
export function summaryOf(move: Move): string[] {
  const { output, source, kinds, frame, bodies, feeds, indexes, copied, verdicts, differing } = move
  const { entries, folder, dialect } = source.content
  const count = (verdict: Verdict['is']): number => [...verdicts.values()].filter(({ is }) => is === verdict).length
  const nearly = count('but for quotes') + count('but for signs')
  const isSupplied = (reason: string): boolean =>
    Boolean(bodies?.names.some((name) => reason.includes(`component \`${name}\``)))
  const tally = counted(entries.length, 'entry').replace(/entrys$/, 'entries')
  const asHtml = [...source.extracts.values()].filter(({ ending }) => ending === 'html').length
  const origin = move.isExtracted
    ? `Wrote ${tally} to data/: ${entries.length - asHtml} in Markdown and ${asHtml} in HTML.`
    : `Read ${tally} from ${relative('.', folder) || '.'}, ${dialect ? `with the dialect ${dialect}` : 'and paired them with their pages by text'}. They stay there.`

  const isFeed = new Set(output.feeds.map(({ path }) => path))
  const hasPages = (field: string): boolean =>
    move.survey.taxonomies.some((each) => each.field === field && each.series.size > 0)
  const pageless = ['tags', 'categories'].filter((field) => output.pathFor(`/${field}/`) && !hasPages(field))
  const frameDoubts = frame.parts.flatMap(({ doubts }) => doubts)
  const frozen = copied.filter((path) => isHtmlPath(path) || isFeed.has(path))
  const unbuilt = entries.filter(({ id, url }) => url && !output.pathFor(url) && !source.unpaired.includes(id))
  const withheld = Array.from(source.withheld, ([path, why]) => `/${path}  ${why}`)
  const all: [string, string[]][] = [
    [
      'Tried on the old site:',
      [
        `${counted(output.paths.size, 'URL')} kept`,
        `${count('same')} of ${counted(verdicts.size, 'page')} with the same text`,
        ...(nearly > 0 ? [`${nearly} the same but for punctuation`] : []),
        ...(count('other') > 0 ? [`${count('other')} with other text`] : []),
        `${counted(move.plain.length, 'page')} left whole, in layouts/pages/. A new .html file there is a new page.`,
      ],
    ],
    [
      'Filled by views:',
      [
        ...kinds.map(
          ({ name, pages }) => `layouts/${name}.html  ${counted(pages.length, 'page')}, such as ${pages[0]!.page.url}`,
        ),
        ...(feeds.length > 0 ? [`site/feeds.view.ts  ${counted(feeds.length, 'feed')}`] : []),
        ...indexes.made.map((path) => `site/search.view.ts  /${path}`),
        ...(bodies?.bound ?? []),
      ],
    ],
    [
      `Shared by site/frame.ts. Edit them in ${FRAME}:`,
      frame.parts.map((part) => `${part.name}  ${part.selector}, on ${counted(sharersOf(part, kinds), 'page')}`),
    ],
    [
      'These have drifted apart, and stay as they were. To unify them all, make data/drift.yaml the one line `{}`:',
      frame.parts.flatMap(variantsOf),
    ],
    [
      'Left whole, since their view would make them otherwise. They do not follow the content:',
      Array.from(differing, ([{ url }, why]) => `${url}  ${why}`),
    ],
    [
      `No rule explains these, so a new entry goes without them. They are ${move.isExtracted ? 'front matter, or ' : ''}in data/as-built.yaml:`,
      Array.from(move.leftovers.counts, ([name, pages]) => `${name}  ${counted(pages, 'page')}`),
    ],
    [
      'These rules rest on too few examples. Check them on your next entry:',
      [...kinds.flatMap(doubtsOf), ...firstOfEach('frame', frameDoubts)],
    ],
    ['These link to posts or tags by hand, and will not take new ones:', staleListsOf(move)],
    ['The old site has no page for one of these, so a new one gets none:', pageless],
    ['These search indexes are copied, and will go stale:', indexes.stale.map((path) => `/${path}`)],
    [
      'Copied to public/ as they are. They follow neither the content nor the shared parts:',
      frozen.map((path) => `/${path}  ${output.unreadable.get(path) ?? ''}`.trim()),
    ],
    ['Pages name these files, which the old site lacks:', [...move.missing]],
    ['No old page shows these entries, so they get none:', source.unpaired],
    ['These entries had no built page, and get one:', unbuilt.map(({ url }) => url)],
    [
      'Your content gave these warnings:',
      [...new Set(move.warnings.map(({ reason }) => reason))].filter((reason) => !isSupplied(reason)),
    ],
  ]
  return [
    ...(entries.length > 0 ? [origin] : []),
    ...sections(all),
    ...sections([['Left out, since your content does not publish them:', withheld]], Infinity),
    ...leftOutNotes('the old site', output.leftOut),
    `Copied ${counted(copied.length, 'file')} to public/. The new site does not need the old one's folder.`,
    `After \`npm run build\`, see what differs: npx creasework compare ${shellWord(output.folder)} dist`,
  ]
}

function sharersOf({ copies, drift }: SharedPart, kinds: readonly Kind[]): number {
  const own = new Set(
    kinds.flatMap(({ pages }) => pages.filter(({ page }) => drift[page.kind]).map(({ built }) => built)),
  )
  return [...copies.keys()].filter((page) => !own.has(page) && !drift[page.url]).length
}

function variantsOf({ name, drift }: SharedPart): string[] {
  const groups = grouped(Object.keys(drift), (key) => drift[key])
  return Array.from(groups, ([variant, users]) => {
    const shown = users.slice(0, 3).map((key) => (key.startsWith('/') ? key : `each ${key} page`))
    const place = variant === 'own' ? 'a copy of its own' : `layouts/variants/${variant}.html`
    return `${name}  ${place}: ${shown.join(', ')}${users.length > 3 ? ` and ${users.length - 3} more` : ''}`
  })
}

function doubtsOf({ name, pages, doubts, showsEntry }: Kind): string[] {
  const all = showsEntry && pages.length === 1 ? ['all of it, learned from one page'] : doubts
  return firstOfEach(`${name}.view`, all)
}

function firstOfEach(module: string, doubts: readonly string[]): string[] {
  const groups = grouped(doubts, (doubt) => doubt.split(',')[0])
  return Array.from(groups.values(), ([first]) => `site/${module}.ts  ${first}`)
}

function staleListsOf({ kinds, frame, plain, differing, survey: { posts, taxonomies } }: Move): string[] {
  const listed = new Set([...(posts?.entries ?? []), ...taxonomies.flatMap(({ terms }) => terms)].map(({ url }) => url))
  const inFrame = (page: BuiltPage): Map<Element, []> =>
    new Map(frame.parts.flatMap(({ copies }) => (copies.has(page) ? [[copies.get(page)!, []]] : [])))
  const all = [
    ...kinds.map(({ name, fixedLinks }) => [`layouts/${name}.html`, fixedLinks] as const),
    ...frame.parts.map(({ name, fixedLinks }) => [`${FRAME}  ${name}`, fixedLinks] as const),
    ...plain
      .filter((page) => !differing.has(page))
      .map((page) => [page.url, linksIn(withReplaced(page.top, inFrame(page)))] as const),
  ]
  return all.flatMap(([place, links]) => (new Set(links.filter((url) => listed.has(url))).size > 1 ? place : []))
}
