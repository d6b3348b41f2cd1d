import { groupsOf } from '../../../tree/counting.js'
import { counted } from '../../../vite/terminal.js'
import { keyOf, lambda, named, record, spread, toExpr, usesOf, withValue } from '../../plan/expression.js'
import type { Expr } from '../../plan/expression.js'
import { js } from '../../plan/js.js'
import { camelCase } from '../../plan/names.js'
import { SitePlan } from '../../plan/site-plan.js'
import type { Outcome } from '../../write/project-files.js'
import { sections } from '../../write/sections.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { writePlan } from '../../write/write-plan.js'
import { ListFiles } from './lists/list-files.js'
import { Marks } from './marks.js'
import { ThemeFrame } from './plan-frame.js'
import { defineRules, planRules, type RuleGroup, type ThemeContext } from './plan-rules.js'
import { publishFiles } from './publish-files.js'
import { findSiteName, findTitles } from './site-name.js'
import { Theme, type MockUp } from './theme.js'

/** A view that is to be planned. */
export interface ThemeView {
  mockUp: MockUp
  name: string
  /** Its rules beside those that build the mock-up as it is. */
  groups?: RuleGroup[]
  /** For a view of many pages: those, what its rules call one, and the URL that its menus mark. It sets their titles. */
  many?: { pages: Expr; variable: string; url: Expr }
}

/** A theme, and what a site has beside it. */
type Given = Pick<ThemeContext, 'theme' | 'plan' | 'dropped' | 'feedUrl'> & {
  /** Fields for `data/site.yaml`. A `name` takes the place of the theme's. */
  fields?: Readonly<Record<string, string>>
}

/** Copies a theme into `layouts/`, and writes the views and the data that build it as it is. */
export function importTheme(folder: string, site: SiteFolder): Promise<Outcome> {
  const theme = new Theme(folder, site)
  const views = theme.mockUps.map((mockUp) => ({ mockUp, name: mockUp.name }))
  return writeTheme(views, site, { theme, plan: new SitePlan() })
}

/** The same for only some views of it, in a site that has more. */
export async function writeTheme(views: ThemeView[], site: SiteFolder, given: Given): Promise<Outcome> {
  const { theme, plan, dropped } = given
  const mockUps = [...new Set(views.map(({ mockUp }) => mockUp))].sort((a, b) => a.rank - b.rank)
  const gone = new Set(Array.from(dropped ?? [], ({ url }) => url))
  const [siteName, files] = [findSiteName(theme), new ListFiles(plan, gone)]
  const context = { ...given, files, siteName }
  const { notes, needs } = await publishFiles(context, mockUps, site)
  const fields = { name: siteName ?? 'My site', ...given.fields }
  plan.defineData('site', 'frame', 'site.yaml', fields)
  const frame = new ThemeFrame(mockUps, context)
  const titles = siteName ? findTitles(siteName, theme) : undefined

  const planned = views.map(({ mockUp, name, groups = [], many }) => {
    const { parts, changes, replaced: taken, current } = frame.of(mockUp)
    const marks = new Marks(theme, [[mockUp, mockUp.page]])
    const own = planRules({ mockUp, root: mockUp.page, marks, taken, module: `${name}.view` }, context).groups
    const first = [parts, changes, (!many && titles?.get(mockUp)) || []].flat()
    const marked = current ?? marks.elsewhere.get(mockUp)
    const url = marked && !dropped?.has(marked) ? toExpr(marked.url) : (many?.url ?? named('url'))
    return { mockUp, name, many, url, groups: [{ rules: first }, ...own, ...groups] }
  })
  // The named rules that several views have move to a module of their own.
  const movable = planned.flatMap(({ groups }) => groups).filter(({ name, rules }) => name && rules[0])
  for (const same of groupsOf(movable, ({ rules }) => keyOf(toExpr(rules))).filter(({ length }) => length > 1)) {
    const { name, rules } = same[0]!
    const constant = plan.claim(camelCase(`${name} rules`), camelCase(`other ${name} rules`))
    const use = spread(defineRules(plan, constant, `shared/${name}`, toExpr(rules)))
    for (const group of same) group.rules = [use]
  }
  for (const { mockUp, name, many, url, groups } of planned) {
    const all = groups.flatMap((group) => group.rules)
    const rules = withValue(toExpr(all), 'url', url)
    const layout = plan.layout(`layouts/${mockUp.path}`)
    const own = usesOf(rules).has('url') ? js`({ url }) => ${rules}` : all[0] && rules
    const pages = many ? { pages: many.pages } : { url: mockUp.url }
    const options = { ...pages, layout, rules: many ? lambda([many.variable], rules) : own }
    plan.views.set(name, js`view(${record(options)})`)
  }
  await writePlan(plan, site)

  const pages = views.flatMap(({ mockUp, name, many }) => (many ? [] : `${mockUp.url}  site/${name}.view.ts`))
  const summary = sections([
    ['Pages:', pages],
    ['Shared by site/frame.ts. Edit each in the mock-up named here:', frame.summary],
    ["The site's name:", siteName || given.fields ? [`data/site.yaml  ${fields.name}`] : []],
    ['Lists:', files.all.map(({ path, value }) => `data/${path}  ${counted(value.length, 'item')}`)],
  ])
  return { notes: [...summary, ...notes], needs }
}
