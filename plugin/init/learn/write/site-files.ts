import { dump } from 'js-yaml'
import { listCode } from '../../code/literals.js'
import { importCode, mentions, moduleCode } from '../../code/module.js'
import type { GivenContent } from '../../content/read-content.js'
import type { LearnedBodies } from '../bodies/learn-bodies.js'
import { markupOf, type Tag } from '../induce/tag.js'
import type { Kind } from '../model/kinds.js'
import type { SortedFiles } from '../model/sort-files.js'
import type { Survey } from '../model/survey.js'
import type { OldOutput } from '../old/old-output.js'
import type { Design } from '../plan-pages.js'
import type { AsBuilt } from './as-built.js'
import { definitionsFor, fieldsType, menuFileOf } from './content-module.js'
import { leaveScriptsAsBuilt, nameFilesFromDisk } from './mock-up-files.js'

/** All that was learned of a site. */
export interface LearnedSite extends SortedFiles {
  output: OldOutput
  content: GivenContent
  survey: Survey
  /** What `data/site.yaml` says. */
  about: { name: string; description?: string }
  kinds: readonly Kind[]
  designs: readonly Design[]
  bodies: LearnedBodies
  feeds: { codes: string[]; paths: string[] }
  menus: ReadonlyMap<string, unknown>
  asBuilt: AsBuilt
}

/** The mock-ups, modules and data of a learned site, by their paths. */
export function siteFiles(site: LearnedSite): Map<string, string> {
  const { content, survey, designs, bodies, feeds, menus, asBuilt, moved, copied } = site
  const definitions = definitionsFor(content, survey, {
    options: bodies.components.length > 0 ? ['components'] : [],
    menus: menus.keys(),
    ...kindsOfEntries(site.kinds, survey, site.output, copied),
  })
  const files = new Map(bodies.files)
  const addMockUp = (name: string, top: Tag): void => {
    leaveScriptsAsBuilt(top)
    nameFilesFromDisk(top, (path) => copied.has(path))
    files.set(`layouts/${name}.html`, `<!DOCTYPE html>\n${markupOf([top])}\n`)
  }
  const addModule = (path: string, given: string[], imports: string[] = []): void => {
    const parts = given.map((part) => asBuilt.named(bodies.hasProse ? withProse(part) : part))
    const code = parts.join('\n')
    const others = ['frame', 'prose'].filter((name) => path !== `${name}.ts` && mentions(code, name))
    const own = [
      importCode(definitions.neededBy(code), './content.js'),
      ...others.map((name) => importCode([name], `./${name}.js`)),
    ]
    files.set(`site/${path}`, moduleCode([...imports, ...own], parts))
  }
  const addData = (path: string, data: unknown): unknown =>
    files.set(`data/${path}`, dump(data, { lineWidth: -1, noRefs: true }))

  if (bodies.parts) addMockUp('parts', bodies.parts)
  for (const { name, top, parts } of designs) {
    addModule(name === 'frame' ? 'frame.ts' : `${name}.view.ts`, parts, [
      `import layout from '../layouts/${name}.html'`,
    ])
    addMockUp(name, top)
  }
  if (feeds.codes.length > 0) addModule('feeds.view.ts', [`export default ${listCode(feeds.codes)}`])
  const hasMoved = Object.keys(moved).length > 0
  const redirects = [
    ...(hasMoved ? ["...(await load<Record<string, string>>('redirects.yaml'))"] : []),
    ...(content.dialect
      ? ['...Object.fromEntries(entries.flatMap(({ url, aliases }) => aliases.map((old) => [old, url])))']
      : []),
  ]
  if (redirects.length > 0)
    addModule('redirects.view.ts', [
      `export default redirects({\n${redirects.map((line) => `  ${line},\n`).join('')}})`,
    ])

  const pieces = definitions.code()
  const code = [...files].flatMap(([path, text]) => (path.endsWith('.ts') ? text : []))
  const types = [
    fieldsType([...code, ...pieces].join('\n'), survey),
    ...(asBuilt.counts.size > 0 ? [asBuilt.type] : []),
  ]
  const imports = bodies.components.length > 0 ? [importCode(['components'], './components.js')] : []
  files.set('site/content.ts', moduleCode(imports, [...types, ...pieces]))

  addData('site.yaml', site.about)
  for (const [menu, links] of menus)
    if (pieces.some((piece) => piece.includes(menuFileOf(menu)))) addData(menuFileOf(menu), links)
  if (asBuilt.counts.size > 0) addData('as-built.yaml', asBuilt.data)
  if (hasMoved) addData('redirects.yaml', moved)
  return files
}

function withProse(code: string): string {
  return code.replace(
    /(?<=(?:content|replace)\()((?:post|other|page\.entry\?)\.body)(?: \?\? null)?(?=\))/g,
    'prose($1)',
  )
}

function kindsOfEntries(
  kinds: readonly Kind[],
  { entries, posts }: Survey,
  output: OldOutput,
  kept: ReadonlySet<string>,
): { ownKinds: Record<string, string>; usualKinds: [string, string] } {
  const ofEntries = kinds.filter(({ shows }) => shows === 'entry')
  const isPost = new Set(posts?.entries)
  const usualFor = (post: boolean): string =>
    (ofEntries.find(({ pages }) => isPost.has(pages[0]!.page.entry!) === post) ?? ofEntries[0]!).name
  const usualKinds: [string, string] = [usualFor(true), usualFor(false)]
  const kindAt = new Map(
    kinds.flatMap(({ name, shows, pages }) => pages.map(({ page }) => [page.url, shows === 'entry' ? name : 'list'])),
  )
  const own = entries.flatMap((entry) => {
    const kind = kindAt.get(entry.url) ?? (kept.has(output.pathFor(entry.url) ?? '') ? 'kept' : undefined)
    return kind === undefined || kind === usualKinds[isPost.has(entry) ? 0 : 1] ? [] : [[entry.url, kind]]
  })
  return { ownKinds: Object.fromEntries(own), usualKinds }
}
