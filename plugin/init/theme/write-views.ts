import { dump } from 'js-yaml'
import type { SiteFolder } from '../site-folder.js'
import { membersOf } from './lists/fields.js'
import { camelCase, claim } from '../code/names.js'
import type { List } from './lists/plan-list.js'
import { indent, listCode, quote } from '../code/literals.js'
import type { ThemeChanges, ViewCode } from './theme-changes.js'
import type { MockUp } from './theme.js'
import { rulesCode, type Item } from './lists/plan.js'
import { listsOf, needsUrl, type NamedList } from './lists/share-lists.js'
import type { PagePlan } from './page-plan.js'
import { moduleCode } from '../code/module.js'

/** Any other name means something else in an import, or has no type there. */
const PLAIN_PATH = /^[\p{L}\p{N}_./ -]+\.html$/u

interface Shared {
  module: string
  name: string
}

/** Writes a view for each page, a data file for each list, and a module for each list that pages share. */
export function writeViews(
  pages: readonly PagePlan[],
  lists: ReadonlyMap<List, NamedList>,
  site: SiteFolder,
  changes: ThemeChanges,
): (mockUp: MockUp, layout?: string) => ViewCode {
  const shared = new Map<List, Shared>()
  const [modules, files] = [new Set<string>(), new Set<string>()]
  for (const [list, { name, pages: count }] of lists) {
    if (files.size < files.add(name).size)
      site.write(
        `data/${name}.yaml`,
        dump(withoutLinksTo(changes.dropped ?? [], list.items), { lineWidth: -1, noRefs: true }),
      )
    if (count < 2) continue
    const module = claim(modules, [name])
    shared.set(list, { module, name: `${identifierOf(module)}Rules` })
    site.write(`site/shared/${module}.ts`, sharedCode(list, name, shared.get(list)!.name))
  }
  const codeFor = (mockUp: MockUp, layout = 'layout'): ViewCode =>
    viewCode(
      pages.find((page) => page.mockUp === mockUp)!,
      layout,
      lists,
      shared,
    )
  for (const { mockUp } of pages)
    if (!changes.bound?.includes(mockUp))
      site.write(`site/${mockUp.name}.view.ts`, viewModule(mockUp.url, codeFor(mockUp)))
  if (changes.site) {
    site.write('data/site.yaml', dump({ name: 'My site', ...changes.site }))
    site.write('site/frame.ts', moduleCode([], ["export const site = await load<Record<string, string>>('site.yaml')"]))
  }
  return codeFor
}

function withoutLinksTo(mockUps: readonly MockUp[], items: Item[]): Item[] {
  return items.filter(({ url }) => !mockUps.some((each) => each.url === String(url).replace(/[?#].*/, '')))
}

function viewCode(
  page: PagePlan,
  layout: string,
  lists: ReadonlyMap<List, NamedList>,
  shared: ReadonlyMap<List, Shared>,
): ViewCode {
  const { path } = page.mockUp
  const isPlain = PLAIN_PATH.test(path)
  const imports = isPlain ? [`import ${layout} from ${quote(`../layouts/${path}`)}`] : []
  const declarations = isPlain ? [] : [`const ${layout} = readLayout(${quote(`layouts/${path}`)})`]
  const rules = rulesCode(page.mends.rules)
  const types = new Set<string>()
  for (const list of listsOf(page)) {
    const { module, name } = shared.get(list) ?? (lists.get(list)! as Partial<Shared> & NamedList)
    if (module) {
      imports.push(`import { ${name} } from ${quote(`./shared/${module}.js`)}`)
      rules.push(`...${name}${needsUrl(list) ? '(url)' : ''}`)
    } else {
      declarations.push(dataCode(list, name, types))
      rules.push(...rulesCode(list.rules(variableOf(list, name))))
    }
  }
  return { imports, declarations, rules, needsUrl: listsOf(page).some(needsUrl) }
}

function viewModule(url: string, { imports, declarations, rules, needsUrl: readsUrl }: ViewCode): string {
  const options = `url: ${quote(url)},\nlayout,\nrules: ${readsUrl ? '({ url }) => ' : ''}${listCode(rules)},`
  const view = rules.length > 0 ? `{\n${indent(options)}\n}` : `{ url: ${quote(url)}, layout }`
  return moduleCode(imports, [...declarations, `export default view(${view})`])
}

function sharedCode(list: List, file: string, name: string): string {
  const rules = listCode(rulesCode(list.rules(variableOf(list, file))))
  const code = needsUrl(list)
    ? `export const ${name} = (url: string): Rules => ${rules}`
    : `export const ${name}: Rules = ${rules}`
  return moduleCode([], [dataCode(list, file, new Set()), code])
}

function dataCode(list: List, file: string, types: Set<string>): string {
  const one = identifierOf(
    list.variable === 'item' ? `${file}-item` : file.replace(/[a-z]+(?=(-\d+)?$)/, list.variable),
  )
  const type = claim(types, [one[0]!.toUpperCase() + one.slice(1)], '')
  const load = `const ${variableOf(list, file)} = await load<${type}[]>(${quote(`${file}.yaml`)})`
  return `interface ${type} {\n${indent(membersOf(list.items).join('\n'))}\n}\n\n${load}`
}

function variableOf(list: List, file: string): string {
  return identifierOf(file) === list.variable ? `${list.variable}s` : identifierOf(file)
}

function identifierOf(name: string): string {
  return camelCase(name) + (/\d+/.exec(name)?.[0] ?? '')
}
