import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { runInProject } from '../../../../content/project.js'
import { usageError } from '../../../../report/error.js'
import { sampleOf } from '../../../../tree/counting.js'
import { lambda, record } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { SitePlan, TEXTS } from '../../../plan/site-plan.js'
import type { SiteFolder } from '../../../write/site-folder.js'
import { readFolder, type GivenContent, type ReadOptions } from '../../content/read-content.js'
import { reasonOf } from '../../unless-faulty.js'
import type { BodyPlace } from '../old/find-bodies.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'
import { withheldFilesOf } from '../old/withheld-files.js'
import { lettersIn, piecesOf } from '../tags.js'
import { defineEntries, type Reading } from './entries.js'
import { extractEntries, fileText, writeExtract, type Extract } from './extract.js'
import { learnHeadingIds } from './heading-ids.js'
import { hasCurledQuotes, pairByText } from './pair-by-text.js'
import { learnUrls } from './url-pattern.js'

/** For a site with no source: a folder to try entries in, and the paths of the pages that are to be none. */
export interface NoContent {
  scratch: string
  unlike: ReadonlySet<string>
}

const HINT = 'Give --content the folder that this site was built from, and build the site once more. Or leave it out.'
const MOST_TRIED = 10
const BODY_START = 40

/** Whether some entry has a page at its URL that shows its words. A theme may well have an `/about/`, but not those. */
export function isPairedByUrl(output: OldOutput, { entries, project }: GivenContent): boolean {
  const paired = entries.filter(({ url }) => url !== '/' && output.pathFor(url) !== undefined)
  return sampleOf(paired, MOST_TRIED).some(({ url, body }) => {
    const page = output.pageAt(output.pathFor(url)!)
    const start = runInProject(project, () => lettersIn(piecesOf(body.parse().children))).slice(0, BODY_START)
    return page && start !== '' && lettersIn([page.top]).includes(start)
  })
}

/** The entries of a site that is being moved, each at the URL of its old page. They are defined in the plan. */
export class SiteContent {
  readonly plan: SitePlan = new SitePlan()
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
  private reading: Reading = {}

  constructor(
    readonly output: OldOutput,
    private readonly site: SiteFolder,
  ) {}

  /** Takes the site's own Markdown. With a dialect that knows its URLs, pages are paired by those, and else by text. */
  async take(given: GivenContent): Promise<void> {
    const { plan, output } = this
    this.content = given
    if (!given.dialect || !isPairedByUrl(output, given)) {
      this.content = { ...given, dialect: undefined }
      const { entries, project } = await this.read().catch(
        (error: unknown) => (reasonOf(error), { ...given, entries: [] }),
      )
      const pairs = runInProject(project, () => pairByText(entries, output.pages()))
      if (pairs.size === 0)
        throw usageError(
          `No page of ${output.folder} shows the text of an entry, such as ${given.entries[0]!.id}`,
          HINT,
        )
      const { url, misses } = learnUrls(plan, new Map(Array.from(pairs, ([entry, page]) => [entry, page.url])))
      const value = Object.fromEntries(misses.map((entry) => [entry.id, pairs.get(entry)!.url]))
      const own = plan.defineData('ownUrls', 'content', 'urls.yaml', value, TEXTS, 'The URLs that follow no pattern.')
      this.unpaired = entries.filter((entry) => !pairs.has(entry)).map(({ id }) => id)
      const test = this.unpaired.length > 0 ? js`!${this.unpaired}.includes(entry.id)` : undefined
      this.curlsQuotes = runInProject(project, () => hasCurledQuotes(pairs))
      const rules = runInProject(project, () => learnHeadingIds(plan, pairs))
      this.reading = { url: lambda(['entry'], misses.length > 0 ? js`${own}[entry.id] ?? ${url}` : url), rules, test }
    }
    await this.readAgain()
    this.withheld = withheldFilesOf(output, this.content, await this.read({ showsDrafts: true }))
    output.forget(this.withheld.keys())
  }

  /** Makes entries of the like pages, in a folder that stands in for `data/`. */
  async extract({ scratch, unlike }: NoContent, siteName: string): Promise<void> {
    const [{ output }, folder] = [this, mkdtempSync(join(scratch, 'data-'))]
    this.content = { ...(await readFolder(folder, undefined, this.site)), path: '.' }
    this.extracts = await runInProject(this.content.project, () =>
      extractEntries(output.pages(), unlike, siteName, folder, () => this.read()),
    )
    this.places = new Map(Array.from(this.extracts.values(), ({ page, place }) => [page, place]))
    const { entries } = await this.read()
    const urls = new Map(entries.map((entry) => [entry, this.extracts.get(entry.id)!.page.url]))
    const { url, misses } = learnUrls(this.plan, urls)
    for (const { id } of misses) {
      const extract = this.extracts.get(id)!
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

  /** Reads the entries anew, with some more options for good. */
  async readAgain(more: Reading = {}): Promise<void> {
    Object.assign(this.reading, more)
    this.content = await this.read()
    defineEntries(this.plan, this.content, this.reading)
  }

  /** Reads the entries as the site will, or with some other options. */
  async read(others: ReadOptions = {}): Promise<GivenContent> {
    const { folder, dialect, path } = this.content
    const { url, components, rules } = this.reading
    const options = this.plan.valueOf<ReadOptions>(record({ url, components, rules }))
    const markdown = this.curlsQuotes ? { smartPunctuation: true } : {}
    return { ...(await readFolder(folder, dialect, this.site, { ...options, markdown, ...others })), path }
  }
}
