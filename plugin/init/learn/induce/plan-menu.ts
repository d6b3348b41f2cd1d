import { mentions } from '../../code/module.js'
import { camelCase, claim } from '../../code/names.js'
import { nameOf } from './explainer.js'
import { withChildrenOut, type PlanTag, type TagPlan } from './plan-list.js'
import { joinPlans, type NestingStep } from './plan.js'
import { headOf, type Run } from './runs.js'
import { sampleOf, type Example, type Source } from './scope.js'
import { groupOf, tagsIn, UNWRAPPED } from './tag.js'

/** A sidebar has every page on every page, and a few of those show all its forms. */
const MOST_MENUS = 12

/**
 * A menu whose pages and sections differ has a template for each, and a section's calls them for its children. `names`
 * are those of the page's other menus.
 */
export function planMenu<Subject>(
  runs: readonly Run<Subject>[],
  { code, variable, scope }: Source<Subject>,
  planTag: PlanTag<Subject>,
  names: Set<string>,
): TagPlan {
  const items = sampleOf(runs, MOST_MENUS).flatMap((run) => run.items)
  const isNested = items.some(({ built, listed }) => withChildrenOut(built, listed, 'children').length > 1)
  const own = camelCase(nameOf(headOf(items[0]!.built)).replace(/^.*-/, ''))
  const menu = claim(names, [isNested ? 'sideMenu' : 'topMenu', `${own}Menu`], '')
  const childrenCode = `${menu}(${variable}.children, page, path)`
  const examples = items.flatMap(({ built, listed }) => withChildrenOut(built, listed, childrenCode))
  const kindOf = ({ built }: Example<Subject>): string =>
    (UNWRAPPED in built.attrs ? 'Top' : '') +
    (tagsIn(built).some(({ slot }) => slot === childrenCode) ? 'Section' : 'Link')
  const kinds = ['TopLink', 'TopSection', 'Link', 'Section'].flatMap((kind) => {
    const alike = examples.filter((each) => kindOf(each) === kind)
    return alike.length > 0 ? { name: menu + kind, ...planTag(alike, scope) } : []
  })
  const [top, lower] = ['Top', ''].map((level) => {
    const [section, link] = ['Section', 'Link'].map(
      (kind) => kinds.find(({ name }) => name === menu + level + kind)?.name,
    )
    return section && link ? `${variable}.children.length > 0 ? ${section} : ${link}` : (section ?? link)
  })
  const walk = `function ${menu}(items: NavigationItem<Post>[], page: SitePage, above: number[] = []): Content {
  return items.map((${variable}, index) => {
    const render = ${top && lower ? `above.length === 0 ? (${top}) : (${lower})`.replace(/\((\w+)\)/g, '$1') : (top ?? lower)}
    return render(${variable}, page, [...above, index + 1])
  })
}`
  const templates = kinds.map(({ name, tag, rules }, index): NestingStep => ({
    root: tag,
    rules,
    code: (steps, selector) => {
      const parameters = [`${variable}: NavigationItem<Post>`, 'page: SitePage', 'path: number[]'].map((parameter) =>
        mentions(steps, parameter.split(':')[0]!) ? parameter : `_${parameter}`,
      )
      return `const ${name} = template(layout, ${selector}, (${parameters.join(', ')}) => ${steps})${index === kinds.length - 1 ? `\n\n${walk}` : ''}`
    },
  }))
  const rules = kinds.map(({ tag, name }, index) => ({
    target: tag,
    name,
    steps: [index === 0 ? `replace(${menu}(${code}, page))` : 'remove()'],
  }))
  const inner = joinPlans(...kinds)
  const tag = groupOf(kinds.flatMap((kind) => [kind.tag, '\n']))
  return { ...inner, tag, rules, templates: [...inner.templates, ...templates], holds: [code] }
}
