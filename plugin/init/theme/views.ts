import { indent, listCode, quote } from '../code/literals.js'
import { importCode, mentions, moduleCode } from '../code/module.js'
import { claim } from '../code/names.js'
import type { SiteFolder } from '../site-folder.js'
import type { FrameModule } from './frame/frame-module.js'
import type { Frame } from './frame/plan-frame.js'
import { titleRules } from './frame/site-name.js'
import { layoutCode } from './layout-code.js'
import { identifierOf, ListCode } from './lists/list-code.js'
import type { List } from './lists/plan-list.js'
import { rulesCode } from './lists/plan.js'
import { listsOf, needsUrl, type NamedList } from './lists/share-lists.js'
import { ownTextImports } from './own-text.js'
import type { PagePlan } from './page-plan.js'
import type { ViewCode } from './theme-changes.js'

/** Writes the views of a theme's pages, and a module for each list that pages share outside the frame. */
export class Views {
  private readonly modules = new Map<List, string>()

  constructor(
    private readonly site: SiteFolder,
    private readonly lists: ReadonlyMap<List, NamedList>,
    private readonly frame: Frame,
    private readonly frameModule: FrameModule,
  ) {
    const taken = new Set<string>()
    for (const [list, { name, pages }] of lists) if (pages > 1) this.writeShared(list, claim(taken, [name]))
  }

  /** Writes the view that builds a mock-up as it is. */
  write(page: PagePlan, more?: Pick<ViewCode, 'imports' | 'rules'>): void {
    const { name, url } = page.mockUp
    const { imports, declarations, rules, needsUrl: readsUrl } = this.codeOf(page, 'layout', false, false)
    imports.push(...(more?.imports ?? []))
    rules.push(...(more?.rules ?? []))
    const options = `url: ${quote(url)},\nlayout,\nrules: ${readsUrl ? '({ url }) => ' : ''}${listCode(rules)},`
    const view = rules.length > 0 ? `{\n${indent(options)}\n}` : `{ url: ${quote(url)}, layout }`
    this.site.write(`site/${name}.view.ts`, moduleCode(imports, [...declarations, `export default view(${view})`]))
  }

  /** The code of a view. That of a mock-up that `isBound` to other content leaves the title alone. */
  codeOf(page: PagePlan, layout: string, isBound: boolean, needsSite: boolean): ViewCode {
    const { frame } = this
    const { mockUp } = page
    const { imports, declarations } = layoutCode(mockUp, layout)
    const current = frame.currents.get(mockUp)!
    const shared = this.frameModule.useIn(mockUp, current === mockUp.url ? 'url' : quote(current))
    const rules = [
      ...shared.rules,
      ...rulesCode([
        ...(frame.siteName && !isBound ? titleRules(frame.siteName, mockUp) : []),
        ...frame.namesIn(mockUp),
        ...page.mends.rules.filter((rule) => frame.leavesWorkFor(rule, mockUp)),
      ]),
    ]
    const data = new ListCode(this.lists)
    const names = [...shared.names, ...(needsSite || mentions(rules.join('\n'), 'site') ? ['site'] : [])]
    if (names.length > 0) imports.push(importCode(names, './frame.js'))
    for (const list of listsOf(page)) {
      const module = this.modules.get(list)
      if (module) imports.push(`import { ${identifierOf(module)}Rules } from ${quote(`./shared/${module}.js`)}`)
      rules.push(...(module ? [`...${identifierOf(module)}Rules${needsUrl(list) ? '(url)' : ''}`] : data.rulesOf(list)))
    }
    return {
      imports: [...imports, ...ownTextImports(rules, this.site)],
      declarations: [...declarations, ...data.declarations],
      rules,
      needsUrl: mentions(rules.join('\n'), 'url'),
    }
  }

  private writeShared(list: List, module: string): void {
    const data = new ListCode(this.lists)
    const rules = data.rulesOf(list)
    const type = needsUrl(list) ? ' = (url: string): Rules =>' : ': Rules ='
    const code = [...data.declarations, `export const ${identifierOf(module)}Rules${type} ${listCode(rules)}`]
    this.site.write(`site/shared/${module}.ts`, moduleCode(ownTextImports(rules, this.site, '..'), code))
    this.modules.set(list, module)
  }
}
