import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runInProject } from '../../../content/project.js'
import { usageError } from '../../../report/error.js'
import type { Expr } from '../../plan/expression.js'
import { quote } from '../../plan/print.js'
import { SitePlan } from '../../plan/site-plan.js'
import type { Outcome } from '../../write/project-files.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { writePlan } from '../../write/write-plan.js'
import { checkApartFromOutput } from '../content/check-own-folder.js'
import type { GivenContent, ReadOptions } from '../content/read-content.js'
import { learnBodies } from './bodies/learn-bodies.js'
import { defineFields } from './entries/entries.js'
import { fileText } from './entries/extract.js'
import { SiteContent } from './entries/site-content.js'
import type { Scope } from './induce/scope.js'
import { survey, type KnownPage } from './model/survey.js'
import type { BuiltPage, OldOutput } from './old/old-output.js'
import { metaIn, siteNameIn } from './old/titles.js'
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
import { asPlain, definePlainPages, isMockUpPath, planPlainPages } from './views/plain-pages.js'
import { planSearchIndexes } from './views/search-indexes.js'
import { tryKinds } from './views/trial.js'

/** With more pages than this, a run says what it is doing. */
const MANY_PAGES = 200
/** Unless a view lists them, like pages with more unexplained parts than this are better off whole. */
const MOST_ODDMENTS = { page: 8, post: 30 }

/** Writes the site that makes an old one again, from its Markdown if that is `given`. Nothing is written until all is tried. */
export async function moveSite(output: OldOutput, given: GivenContent | undefined, site: SiteFolder): Promise<Outcome> {
  checkApartFromOutput(site, output.folder)
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-init-')))
  try {
    let move = await planMove(output, given, site, join(scratch, 'first'), new Set())
    const unlike = given ? new Set<string>() : unlikePagesOf(move)
    if (unlike.size > 0) move = await planMove(output.readAnew(), given, site, join(scratch, 'second'), unlike)
    await writePlan(move.plan, site)
    const { origin, base } = output.address
    // Pages that name each other only by relative URLs work at any address, and go on doing so.
    const own = base === '/' && !origin && !output.hasRootedUrls && !given?.dialect ? './' : base
    return {
      notes: summaryOf(move),
      needs: {
        plugins: [],
        options: move.source.curlsQuotes ? ['markdown: { smartPunctuation: true },'] : [],
        settings: own === '/' ? [] : [`base: ${quote(own)},`],
        origin,
      },
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** Pages that looked alike may differ in so much that their entries would be mostly odds and ends. */
function unlikePagesOf({ kinds, differing }: Move): Set<string> {
  const made = kinds.flatMap(({ pages }) => pages).filter(({ built }) => !differing.has(built))
  const [isMade, listed] = [new Set(made), new Set(made.flatMap(({ page }) => page.items ?? []))]
  const isUnlike = ({ pages, oddments }: Kind): boolean => {
    const mostAre = (test: (page: KnownPage) => boolean): boolean => pages.filter(test).length >= pages.length / 2
    const most = pages[0]!.page.entry!.date ? MOST_ODDMENTS.post : Math.min(MOST_ODDMENTS.page, 2 + pages.length / 10)
    return !mostAre((each) => isMade.has(each)) || (oddments > most && !mostAre(({ page }) => listed.has(page.entry!)))
  }
  const unlike = kinds.filter((kind) => kind.showsEntry && isUnlike(kind))
  // The entry for a page that stays whole is a second copy of that, which only a list has a use for.
  const needless = kinds.flatMap(({ showsEntry, pages }) =>
    pages.filter((each) => showsEntry && !isMade.has(each) && !listed.has(each.page.entry!)),
  )
  return new Set([...unlike.flatMap(({ pages }) => pages), ...needless].map(({ built }) => built.path))
}

/** The pages at the paths that are `unlike` become no entries. */
async function planMove(
  output: OldOutput,
  given: GivenContent | undefined,
  site: SiteFolder,
  scratch: string,
  unlike: ReadonlySet<string>,
): Promise<Move> {
  const plan = new SitePlan()
  mkdirSync(scratch)
  const say = (stage: string): unknown => output.paths.size > MANY_PAGES && console.error(`${stage}…`)
  say('Reading the pages')
  if (output.pages().length === 0)
    throw usageError(`${output.folder} has no web page`, 'Name the folder that holds index.html.')
  const name = defineSite(plan, output)
  const source = new SiteContent(plan, output, site)
  say(given ? 'Pairing the entries with their pages' : 'Writing like pages as entries')
  await (given ? source.take(given) : source.extract(scratch, name, unlike))
  const inProject = <Result>(work: () => Result): Result => runInProject(source.content.project, work)

  say('Finding the lists')
  const places = given ? undefined : new Map(Array.from(source.extracts.values(), ({ page, place }) => [page, place]))
  const found = inProject(() => survey(plan, output, name, places))
  const readWith = given && ((components: ReadOptions['components']) => source.read({ components }))
  const bodies =
    found.entryPages.length > 0
      ? await learnBodies(plan, found.entryPages, source.content, output, readWith)
      : undefined
  const bodyOf = bodies?.bodyOf ?? ((body: Expr) => body)
  for (const slot of found.bodySlots) slot.content = bodyOf(slot.content!)

  const warnings = [...source.content.warnings]
  say('Finding the shared parts')
  const { dialect } = source.content
  const markedUp = await inProject(() => defineLines(plan, found.entries, dialect))
  const scopes = new Scopes(plan, found, { dialect, areOurs: !given, markedUp, bodyOf, ...habitsOf(given) })
  const leftovers = new Leftovers(plan, found.entries)
  const all = kindsOf(found)
  const known = new Map(all.flatMap(({ pages }) => pages.map((page) => [page.built, page])))
  const pages = output.pages().filter((page) => isMockUpPath(page.path) || known.has(page))
  const framed = pages.map((page) => known.get(page) ?? asPlain(page))
  const frame = inProject(() => new SiteFrame(plan, framed, scopes.frame(), leftovers, given !== undefined))
  frame.define()

  say('Working out the rules')
  defineKindOf(plan, all, found, leftovers)
  const hasLanguages = found.languages.length > 1 && output.address.origin !== undefined
  const context = { plan, frame, leftovers, setsMeta: given !== undefined, hasLanguages }
  const scopeOf = (kind: Kind): Scope =>
    kind.showsEntry ? scopes.entry() : scopes.list(Boolean(kind.pages[0]!.page.terms))
  const planned = inProject(() => all.filter((kind) => planKind(kind, scopeOf(kind), context)))
  const feeds = planFeeds(plan, output.feeds, found, name)
  const indexes = inProject(() => planSearchIndexes(plan, output, found, scopes.entry()))
  for (const entry of found.entries) {
    const extract = source.extracts.get(entry.id)
    if (extract) plan.files.set(`data/${extract.id}.${extract.ending}`, fileText(extract, entry))
  }

  say('Trying the rules on every page')
  if (bodies?.components) await source.readAgain({ components: bodies.components })
  definePlainPages(plan)
  const { kinds, verdicts } = inProject(() => tryKinds(plan, planned, output))
  // Signs that differ on many pages come from the old generator's Markdown, and are no reason to freeze those.
  const signs = [...verdicts.values()].filter(({ is }) => is === 'but for signs').length
  const excused = given ? ['but for quotes', signs > Math.max(2, pages.length / 10) && 'but for signs'] : []
  const isWrong = (page: BuiltPage): boolean => !['same', ...excused].includes(verdicts.get(page)?.is ?? 'same')
  const differing = new Map(pages.filter(isWrong).map((page) => [page, verdicts.get(page)!.why!]))
  const plain = pages.filter((page) => isMockUpPath(page.path) && (!verdicts.has(page) || isWrong(page))).map(asPlain)
  for (const [page, verdict] of inProject(() => planPlainPages(plan, plain, frame))) verdicts.set(page, verdict)

  const whole = plain.map(({ built }) => built)
  const made = [...Array.from(verdicts.keys(), ({ path }) => path), ...feeds, ...indexes.made]
  const copied = planOtherFiles(plan, output, source.content, made, whole)
  leftovers.defineTypes()
  defineFields(plan, found.entries)
  const missing = finishMockUps(plan, output)
  return {
    plan,
    output,
    source,
    isExtracted: !given,
    warnings,
    survey: found,
    kinds,
    frame,
    bodies,
    feeds,
    indexes,
    leftovers,
    verdicts,
    plain: whole,
    differing,
    copied,
    missing,
  }
}

/** Defines `site`, and gives its name. */
function defineSite(plan: SitePlan, output: OldOutput): string {
  const [name, home] = [siteNameIn(output), output.pageAt('index.html')]
  const description = home && metaIn(home.top, 'description')
  const type = '{ name: string; description?: string }'
  plan.defineData('site', 'content', 'site.yaml', { name, ...(description && { description }) }, type)
  const { origin = 'https://example.com', base } = output.address
  plan.suppose('absoluteUrl', (url: string) => origin + base + url.slice(1))
  // The variables of rules, which no definition may shadow.
  for (const variable of ['year', 'month', 'period', 'numbered', 'word', 'version']) plan.claim(variable)
  return name
}
