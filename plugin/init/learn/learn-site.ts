import { statSync } from 'node:fs'
import { join } from 'node:path'
import { dump } from 'js-yaml'
import { pathWithin, runInProject } from '../../content/project.js'
import { fileFor, isHtmlPath } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import { decodeUrl } from '../../tree/urls/url.js'
import { listCode, quote } from '../code/literals.js'
import { importCode, mentions, moduleCode } from '../code/module.js'
import type { GivenContent } from '../content/read-content.js'
import type { Outcome } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import { markupOf, tagsIn } from './induce/tag.js'
import { kindsOf, type Kind } from './model/kinds.js'
import { siteNameIn, survey, type Survey } from './model/survey.js'
import type { OldOutput } from './old/old-output.js'
import { planPages } from './plan-pages.js'
import { textFieldsOf } from './scopes/entry-facts.js'
import { Scopes } from './scopes/scopes.js'
import { summaryOf } from './summary.js'
import { AsBuilt } from './write/as-built.js'
import { definitionsFor, fieldsType, menuFileOf } from './write/content-module.js'
import { nameFilesFromDisk } from './write/mock-up-files.js'
import { feedViews } from './write/views.js'

const NO_ORIGIN = 'https://example.com'

/** Writes the site that makes an old generator's output again from its content. Nothing is written until all is learned. */
export function learnSite(output: OldOutput, content: GivenContent, site: SiteFolder): Outcome {
  const { files, copied, outcome } = runInProject(content.project, () => learn(output, content))
  for (const [path, text] of files) site.write(path, text)
  for (const path of copied) site.copy(`public/${path}`, join(output.folder, path))
  return outcome
}

function learn(
  output: OldOutput,
  content: GivenContent,
): { files: Map<string, string>; copied: string[]; outcome: Outcome } {
  const { origin, base } = output.address
  const name = siteNameIn(output)
  const home = output.pageAt('index.html')
  const description = home && tagsIn(home.top).find(({ attrs }) => attrs.name === 'description')?.attrs.content
  const found = survey(output, content.entries, name)
  const all = kindsOf(found)
  if (!all.some(({ shows }) => shows === 'entry'))
    throw new CreaseworkError(`No page of ${output.folder} shows the body of its entry`, {
      at: null,
      hint: 'Build the old site once more.',
      code: 'usage',
    })
  const [language = 'en'] = Intl.DateTimeFormat.supportedLocalesOf(
    /^[a-z]{2,3}\b/i.exec(home?.top.attrs.lang ?? '')?.[0] ?? [],
  )
  const context = {
    fields: textFieldsOf(content.entries),
    language,
    address: (origin ?? NO_ORIGIN) + base.slice(0, -1),
  }
  const scopes = new Scopes(found, context, name)
  const { kinds, designs } = planPages(all, found, scopes)

  const feeds = feedViews(output.feeds, found, name)
  const made = new Set([
    ...kinds.flatMap(({ pages }) => pages.map(({ built }) => built.path)),
    ...feeds.paths,
    'sitemap.xml',
  ])
  const aliases = content.entries.flatMap((entry) => entry.aliases ?? []).map((alias) => fileFor(decodeUrl(alias)))
  for (const path of aliases) made.add(path)
  const moved = [...output.paths].flatMap((path) => {
    const page = made.has(path) ? undefined : output.pageAt(path)
    const isEntry = content.entries.some(({ url }) => url === page?.url)
    return page?.leadsTo?.startsWith('/') && page.leadsTo !== page.url && !isEntry ? page : []
  })
  for (const { path } of moved) made.add(path)
  const fromContent = filesOfContent(output, content)
  const copied = [...output.paths].filter((path) => !made.has(path) && !fromContent.has(path))

  const asBuilt = new AsBuilt(designs.flatMap(({ leftovers }) => leftovers))
  const definitions = definitionsFor(content, found, {
    options: [],
    menus: scopes.menus.taken.keys(),
    ...kindsOfEntries(kinds, found, output, new Set(copied)),
  })
  const files = new Map<string, string>()
  const addModule = (path: string, given: string[], imports: string[] = []): void => {
    const parts = given.map((part) => asBuilt.named(part))
    const code = parts.join('\n')
    const frame = path.endsWith('.view.ts') && mentions(code, 'frame') ? ['frame'] : []
    files.set(
      `site/${path}`,
      moduleCode(
        [...imports, importCode(definitions.neededBy(code), './content.js'), importCode(frame, './frame.js')],
        parts,
      ),
    )
  }
  const isCopied = new Set(copied)
  for (const { name: own, top, parts } of designs) {
    addModule(own === 'frame' ? 'frame.ts' : `${own}.view.ts`, parts, [`import layout from '../layouts/${own}.html'`])
    nameFilesFromDisk(top, (path) => isCopied.has(path))
    files.set(`layouts/${own}.html`, `<!DOCTYPE html>\n${markupOf([top])}\n`)
  }
  if (feeds.codes.length > 0) addModule('feeds.view.ts', [`export default ${listCode(feeds.codes)}`])
  const redirects = [
    ...(moved.length > 0 ? ["...(await load<Record<string, string>>('redirects.yaml'))"] : []),
    ...(content.dialect
      ? ['...Object.fromEntries(entries.flatMap(({ url, aliases }) => aliases.map((old) => [old, url])))']
      : []),
  ]
  if (redirects.length > 0)
    addModule('redirects.view.ts', [
      `export default redirects({\n${redirects.map((line) => `  ${line},\n`).join('')}})`,
    ])
  const pieces = definitions.code()
  const types = [
    fieldsType([...files.values(), ...pieces].join('\n'), found),
    ...(asBuilt.counts.size > 0 ? [asBuilt.type] : []),
  ]
  files.set('site/content.ts', moduleCode([], [...types, ...pieces]))

  const addData = (path: string, data: unknown): unknown =>
    files.set(`data/${path}`, dump(data, { lineWidth: -1, noRefs: true }))
  addData('site.yaml', { name, ...(description ? { description } : {}) })
  for (const [menu, links] of scopes.menus.taken)
    if (pieces.some((piece) => piece.includes(menuFileOf(menu)))) addData(menuFileOf(menu), links)
  if (asBuilt.counts.size > 0) addData('as-built.yaml', asBuilt.data)
  if (moved.length > 0) addData('redirects.yaml', Object.fromEntries(moved.map(({ url, leadsTo }) => [url, leadsTo])))

  const kept = copied.filter((path) => isHtmlPath(path) || output.feeds.some((feed) => feed.path === path))
  const notes = summaryOf({
    output,
    content,
    kinds,
    feeds: feeds.paths,
    kept,
    copied: copied.length - kept.length,
    asBuilt: asBuilt.counts,
  })
  return {
    files,
    copied,
    outcome: { notes, needs: { plugins: [], settings: base === '/' ? [] : [`base: ${quote(base)},`], origin } },
  }
}

/** The files that the dialect publishes from the content's own folder. */
function filesOfContent(output: OldOutput, { project }: GivenContent): Set<string> {
  const lists = new Set([...project.heritage.values()].flatMap(({ files }) => files))
  const isSame = ([path, file]: readonly [string, string]): boolean =>
    output.paths.has(path) &&
    pathWithin(output.folder, file) === undefined &&
    statSync(file).size === statSync(join(output.folder, path)).size
  return new Set(
    [...lists]
      .flat()
      .filter(isSame)
      .map(([path]) => path),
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
