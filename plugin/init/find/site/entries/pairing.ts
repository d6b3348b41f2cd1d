import type { Entry } from '../../../../content/entries/entry.js'
import { runInProject } from '../../../../content/project.js'
import { sampleOf } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { titleOf } from '../../../plan/helpers.js'
import type { GivenContent } from '../../content/read-content.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'
import { headTitleOf } from '../old/titles.js'
import { bodyOf, groupOf, lettersIn, squash, tagsIn, type Piece } from '../tags.js'

const LEAST_SHARE = 0.5
const MOST_HAVING = 50
const MOST_TRIED = 10
const BODY_START = 40

/** Whether some entry has a page at its URL that shows its words. A theme may well have an `/about/`, but not those. */
export function isPairedByUrl(output: OldOutput, { entries, project }: GivenContent): boolean {
  const paired = entries.filter(({ url }) => url !== '/' && output.pathFor(url) !== undefined)
  return sampleOf(paired, MOST_TRIED).some((entry) => {
    const page = output.pageAt(output.pathFor(entry.url)!)
    const start = runInProject(project, () => lettersIn(bodyOf(entry))).slice(0, BODY_START)
    return page && start !== '' && lettersIn([page.top]).includes(start)
  })
}

/** The page that shows each entry, told by its text. A list may show that too, but is called otherwise and says more. */
export function pairByText(entries: readonly Entry[], pages: readonly BuiltPage[]): Map<Entry, BuiltPage> {
  const having = new Map<string, Set<BuiltPage>>()
  const sizes = new Map<BuiltPage, number>()
  for (const page of pages) {
    const blocks = blocksIn([page.top])
    for (const block of blocks) getOrMake(having, block, () => new Set()).add(page)
    sizes.set(page, blocks.join('').length)
  }
  const titles = new Map(pages.map((page) => [page, squash(headTitleOf(page))]))
  const matches = entries.flatMap((entry) => {
    const blocks = blocksIn(bodyOf(entry))
    const [title, whole] = [squash(String(titleOf(entry))), blocks.join('').length]
    const shares = new Map<BuiltPage, number>()
    // A block that very many pages have tells nothing, and would cost much.
    for (const block of blocks.filter((each) => having.has(each) && having.get(each)!.size < MOST_HAVING))
      for (const page of having.get(block)!) shares.set(page, (shares.get(page) ?? 0) + block.length / whole)
    const isNamed = (page: BuiltPage): boolean => title !== '' && titles.get(page)!.includes(title)
    const candidates = shares.size > 0 ? [...shares.keys()] : [...(having.get(title) ?? [])]
    return candidates
      .map((page) => ({ entry, page, score: Math.min(0.9, shares.get(page) ?? 0) + Number(isNamed(page)) / 2 }))
      .filter(({ score }) => score >= LEAST_SHARE)
  })
  const pairs = new Map<Entry, BuiltPage>()
  const taken = new Set<BuiltPage>()
  const nearness = ({ entry, page }: (typeof matches)[number]): number =>
    Number(squash(page.url).includes(squash(entry.slug.replace(/.*\//, ''))))
  matches.sort((a, b) => b.score - a.score || nearness(b) - nearness(a) || sizes.get(a.page)! - sizes.get(b.page)!)
  for (const { entry, page } of matches) {
    if (pairs.has(entry) || taken.has(page)) continue
    pairs.set(entry, page)
    taken.add(page)
  }
  return pairs
}

function blocksIn(pieces: Piece[]): string[] {
  const blocks = tagsIn(groupOf(pieces), 'p, li, h1, h2, h3, h4, h5, h6, td, dd')
  return [...new Set(blocks.map((tag) => lettersIn([tag])).filter(Boolean))]
}
