import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { runInProject } from '../../../../content/project.js'
import { usageError } from '../../../../report/error.js'
import { lambda, record, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { SitePlan, TEXTS } from '../../../plan/site-plan.js'
import type { SiteFolder } from '../../../write/site-folder.js'
import { readFolder, type GivenContent, type ReadOptions } from '../../content/read-content.js'
import { reasonOf } from '../../unless-faulty.js'
import type { BodyPlace } from '../old/find-bodies.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'
import { siteNameIn } from '../old/titles.js'
import { withheldFilesOf } from '../old/withheld-files.js'
import { extractEntries, fileText, keepAsHtmlUnlessSame, writeExtract, type Extract } from './extract.js'
import { hasCurledQuotes, learnHeadingIds } from './markdown-habits.js'
import { isPairedByUrl, pairByText } from './pairing.js'
import { learnUrls } from './url-pattern.js'

/** For a site with no source: a folder to try entries in, and the paths of the pages that are to be none. */
export interface NoContent {
  scratch: string
  unlike: ReadonlySet<string>
}

const HINT = 'Give --content the folder that this site was built from, and build the site once more. Or leave it out.'

/** The entries of a site that is being moved, each at the URL of its old page. They are defined in the plan. */
export class SiteContent {
  readonly plan: SitePlan = new SitePlan()
  readonly siteName: string
  content!: GivenContent
  /** The entries that were made from old pages, by their ids, and where those pages have their bodies. */
  extracts: Map<string, Extract> = new Map()
  places?: Map<BuiltPage, BodyPlace>
  /** The old files that show what the content does not publish, each with the reason. */
  withheld: Map<string, string> = new Map()
  /** The ids of the entries that no old page shows, and that therefore get none. */
  unpaired: string[] = []
  /** Whether the old generator made quotes curly, and no dialect does. */
  curlsQuotes = false
  /** The options of the site's collection. */
  private readonly options: Partial<Record<'url' | 'components' | 'rules', Expr>> = {}

  constructor(
    readonly output: OldOutput,
    private readonly site: SiteFolder,
  ) {
    this.siteName = siteNameIn(output)
  }

  /** Takes the site's own Markdown. With a dialect that knows its URLs, pages are paired by those, and else by text. */
  async take(given: GivenContent): Promise<void> {
    const { output } = this
    const isPaired = given.dialect && isPairedByUrl(output, given)
    this.content = isPaired ? given : { ...given, dialect: undefined }
    await this.readAgain(isPaired ? {} : await this.pair())
    this.withheld = withheldFilesOf(output, this.content, await this.read({ showsDrafts: true }))
    output.forget(this.withheld.keys())
  }

  /** Makes entries of the like pages, in a folder that stands in for `data/`. */
  async extract({ scratch, unlike }: NoContent): Promise<void> {
    const folder = mkdtempSync(join(scratch, 'data-'))
    this.content = { ...(await readFolder(folder, this.site)), path: '.' }
    const all = await runInProject(this.content.project, () =>
      extractEntries(this.output.pages(), unlike, this.siteName),
    )
    this.extracts = new Map(all.map((each) => [each.id, each]))
    this.places = new Map(all.map(({ page, place }) => [page, place]))
    for (const each of all) writeExtract(folder, each)
    const { entries, project } = await this.read()
    const extractOf = ({ id }: { id: string }): Extract => this.extracts.get(id)!
    const { url, misses } = learnUrls(this.plan, new Map(entries.map((each) => [each, extractOf(each).page.url])))
    for (const entry of entries) runInProject(project, () => keepAsHtmlUnlessSame(folder, extractOf(entry), entry))
    for (const extract of misses.map(extractOf)) {
      extract.fields.permalink = extract.page.url
      writeExtract(folder, extract)
    }
    await this.readAgain({ url: lambda(['entry'], url) })
  }

  /** Puts the entries that were made from old pages in the plan, with the fields that they have gained. */
  planFiles(): void {
    for (const entry of this.places ? this.content.entries : []) {
      const extract = this.extracts.get(entry.id)!
      this.plan.files.set(`data/${extract.id}.${extract.ending}`, fileText(extract, entry))
    }
  }

  /** Reads the entries anew, with some more options for good, and defines `entries` and what follows from them. */
  async readAgain(more: SiteContent['options']): Promise<void> {
    const [{ plan, unpaired }, module] = [this, 'content']
    Object.assign(this.options, more)
    const { dialect, path, entries } = (this.content = await this.read())
    const value = js`await collection<Fields>(${path}, ${record({ dialect, ...this.options })})`
    plan.defineType('Post', module, `${dialect ? 'DialectEntry' : 'Entry'}${entries.length > 0 ? '<Fields>' : ''}`)
    plan.define(unpaired[0] ? 'allEntries' : 'entries', { module, value, known: entries })
    const paired = js`allEntries.filter((entry) => !${unpaired}.includes(entry.id))`
    if (unpaired[0])
      plan.define('entries', { module, value: paired, comment: 'The others had no page on the old site.' })
    plan.define('sidebar', { module, value: js`navigation(entries)` })
    plan.forget()
  }

  /** Reads the entries as the site will, or with some other options. */
  async read(others: ReadOptions = {}): Promise<GivenContent> {
    const { folder, dialect, path } = this.content
    const options = this.plan.valueOf<ReadOptions>(record({ dialect, ...this.options }))
    const markdown = this.curlsQuotes ? { smartPunctuation: true } : {}
    return { ...(await readFolder(folder, this.site, { ...options, markdown, ...others })), path }
  }

  /** Pairs the entries with their pages by text, and gives the options that keep their URLs and their headings' ids. */
  private async pair(): Promise<SiteContent['options']> {
    const { plan, output, content } = this
    const { entries = [], project = content.project } =
      (await this.read().catch((error: unknown) => void reasonOf(error))) ?? {}
    const pairs = runInProject(project, () => pairByText(entries, output.pages()))
    const fault = `No page of ${output.folder} shows the text of an entry, such as ${content.entries[0]!.id}`
    if (pairs.size === 0) throw usageError(fault, HINT)
    const { url, misses } = learnUrls(plan, new Map(Array.from(pairs, ([entry, page]) => [entry, page.url])))
    const value = Object.fromEntries(misses.map((entry) => [entry.id, pairs.get(entry)!.url]))
    const own = plan.defineData('ownUrls', 'content', 'urls.yaml', value, TEXTS, 'The URLs that follow no pattern.')
    this.unpaired = entries.filter((entry) => !pairs.has(entry)).map(({ id }) => id)
    this.curlsQuotes = runInProject(project, () => hasCurledQuotes(pairs))
    const rules = runInProject(project, () => learnHeadingIds(plan, pairs))
    return { url: lambda(['entry'], misses.length > 0 ? js`${own}[entry.id] ?? ${url}` : url), rules }
  }
}
