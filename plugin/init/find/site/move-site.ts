import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runInProject } from '../../../content/project.js'
import { usageError } from '../../../report/error.js'
import { quote } from '../../plan/print.js'
import type { Outcome } from '../../write/project-files.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { writePlan } from '../../write/write-plan.js'
import type { GivenContent } from '../content/read-content.js'
import { checkApartFromOutput } from '../folders.js'
import { learnBodies } from './bodies/learn-bodies.js'
import { defineFields } from './entries/entries.js'
import { SiteContent, type NoContent } from './entries/site-content.js'
import { survey, type KnownPage } from './model/survey.js'
import type { OldOutput } from './old/old-output.js'
import { metaIn } from './old/titles.js'
import { defineLines } from './scopes/entry-facts.js'
import { habitsOf } from './scopes/habits.js'
import { Scopes } from './scopes/scopes.js'
import { summaryOf, type Move } from './summary.js'
import { planFeeds } from './views/feeds.js'
import { SiteFrame } from './views/frame.js'
import { defineKindOf, kindsOf, planKind, type Kind } from './views/kinds.js'
import { Leftovers } from './views/leftovers.js'
import { finishMockUps } from './views/mock-ups.js'
import { planOtherFiles } from './views/other-files.js'
import { planSearchIndexes } from './views/search-indexes.js'
import { asPlain, tryPlan } from './views/trial.js'

/** With more pages than this, a run says what it is doing. */
const MANY_PAGES = 200
/** Unless a view lists them, like pages with more unexplained parts than this are better off whole. */
const MOST_ODDMENTS = { page: 8, post: 30 }

/** Writes the site that makes an old one again, from its Markdown if that is `given`. Nothing is written until all is tried. */
export async function moveSite(output: OldOutput, given: GivenContent | undefined, site: SiteFolder): Promise<Outcome> {
  checkApartFromOutput(site, output.folder)
  say(output, 'Reading the pages')
  if (output.pages().length === 0)
    throw usageError(`${output.folder} has no web page`, 'Name the folder that holds index.html.')
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-init-')))
  try {
    let move = await planMove(new SiteContent(output, site), given ?? { scratch, unlike: new Set() })
    const unlike = given ? new Set<string>() : unlikePagesOf(move)
    if (unlike.size > 0) move = await planMove(new SiteContent(output.readAnew(), site), { scratch, unlike })
    await writePlan(move.source.plan, site)
    const { origin, base } = output.address
    // Pages that name each other only by relative URLs work at any address, and go on doing so.
    const own = base === '/' && !origin && !output.hasRootedUrls && !given?.dialect ? './' : base
    const options = move.source.curlsQuotes ? ['markdown: { smartPunctuation: true },'] : []
    const settings = own === '/' ? [] : [`base: ${quote(own)},`]
    return { notes: summaryOf(move), needs: { plugins: [], options, settings, origin } }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

function say({ paths }: OldOutput, stage: string): void {
  if (paths.size > MANY_PAGES) console.error(`${stage}…`)
}

/** Pages that looked alike may differ in so much that their entries would be mostly odds and ends. */
function unlikePagesOf({ kinds, whole }: Move): Set<string> {
  const made = kinds.flatMap(({ pages }) => pages).filter(({ built }) => !whole.has(built))
  const [isMade, listed] = [new Set(made), new Set(made.flatMap(({ page }) => page.items ?? []))]
  const isUnlike = ({ pages, planned }: Kind): boolean => {
    const mostAre = (test: (page: KnownPage) => boolean): boolean => pages.filter(test).length >= pages.length / 2
    const most = pages[0]!.page.entry!.date ? MOST_ODDMENTS.post : Math.min(MOST_ODDMENTS.page, 2 + pages.length / 10)
    const isOdd = planned.leftovers.length > most
    return !mostAre((each) => isMade.has(each)) || (isOdd && !mostAre(({ page }) => listed.has(page.entry!)))
  }
  const unlike = kinds.filter((kind) => kind.showsEntry && isUnlike(kind))
  // The entry for a page that stays whole is a second copy of that, which only a list has a use for.
  const needless = kinds.flatMap(({ showsEntry, pages }) =>
    pages.filter((each) => showsEntry && !isMade.has(each) && !listed.has(each.page.entry!)),
  )
  return new Set([...unlike.flatMap(({ pages }) => pages), ...needless].map(({ built }) => built.path))
}

async function planMove(source: SiteContent, from: GivenContent | NoContent): Promise<Move> {
  const [{ plan, output }, given] = [source, 'entries' in from ? from : undefined]
  defineSite(source)
  say(output, given ? 'Pairing the entries with their pages' : 'Writing like pages as entries')
  await ('entries' in from ? source.take(from) : source.extract(from))
  const inProject = <Result>(work: () => Result): Result => runInProject(source.content.project, work)

  say(output, 'Finding the lists')
  const found = inProject(() => survey(source))
  const bodies = await learnBodies(found.entryPages, source)
  for (const slot of found.bodySlots) slot.content = bodies.dressed(slot.content!)

  say(output, 'Finding the shared parts')
  const [{ dialect }, warnings] = [source.content, [...source.content.warnings]]
  const markedUp = await inProject(() => defineLines(plan, found.entries, dialect))
  const scopes = new Scopes(plan, found, { dialect, areOurs: !given, markedUp, ...bodies, ...habitsOf(given) })
  const [leftovers, kinds] = [new Leftovers(plan, found.entries), kindsOf(found)]
  const known = new Map([...kinds.values()].flat().map((page) => [page.built, page]))
  const framed = output.pages().flatMap((page) => known.get(page) ?? asPlain(page) ?? [])
  const frame = inProject(() => new SiteFrame(plan, framed, scopes.frame(), leftovers, given !== undefined))

  say(output, 'Working out the rules')
  const hasLanguages = found.languages.length > 1 && output.address.origin !== undefined
  const context = { plan, frame, leftovers, scopes, setsMeta: given !== undefined, hasLanguages }
  defineKindOf([...known.values()], found, context)
  const planned = inProject(() => [...kinds].flatMap(([kind, pages]) => planKind(kind, pages, context) ?? []))
  const feeds = planFeeds(source, found)
  const indexes = inProject(() => planSearchIndexes(source, found, scopes.entry()))
  source.planFiles()

  say(output, 'Trying the rules on every page')
  if (bodies.components) await source.readAgain({ components: bodies.components })
  const trial = inProject(() => tryPlan(plan, planned, frame, output, given !== undefined))
  const made = [...Array.from(trial.verdicts.keys(), ({ path }) => path), ...feeds, ...indexes.made]
  const copied = planOtherFiles(source, made, [...trial.whole.keys()])
  leftovers.defineTypes()
  defineFields(plan, found.entries)
  const missing = finishMockUps(plan, output)
  return { ...trial, source, warnings, survey: found, frame, bodies, feeds, indexes, leftovers, copied, missing }
}

function defineSite({ plan, output, siteName: name }: SiteContent): void {
  const home = output.pageAt('index.html')
  const description = home && metaIn(home.top, 'description')
  const type = '{ name: string; description?: string }'
  plan.defineData('site', 'content', 'site.yaml', { name, ...(description && { description }) }, type)
  const { origin = 'https://example.com', base } = output.address
  plan.supposed.set('absoluteUrl', (url: string) => origin + base + url.slice(1))
}
