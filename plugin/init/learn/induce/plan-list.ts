import { quote } from '../../code/literals.js'
import { mentions } from '../../code/module.js'
import { joinPlans, type NestingStep, type Plan } from './plan.js'
import { headOf, runIn, withRunReplaced, type Run } from './runs.js'
import { sampleOf, type Example, type Listed, type Scope, type Source } from './scope.js'
import { GROUP, isFilled, isTag, tagsIn, type Tag } from './tag.js'

/** A tag of a mock-up, with its plan. */
export interface TagPlan extends Plan {
  tag: Tag
}

/** Plans the tags that stand in one place. */
type PlanTag<Subject> = (examples: readonly Example<Subject>[], scope: Scope<Subject>) => TagPlan

/** A sidebar has every page on every page, and a few of those show all its forms. */
const MOST_MENUS = 12
/** Marks where the children go in a sample that `repeat` nests. It needs no rule. */
export const NESTED_SAMPLE = 'nested sample'

/** The sample and the rules for a list, from the runs that show it. */
export function planList<Subject>(
  runs: readonly Run<Subject>[],
  source: Source<Subject>,
  planTag: PlanTag<Subject>,
): TagPlan {
  const { code, variable, scope, nesting } = source
  if (nesting === 'sections') return planSections(sampleOf(runs, MOST_MENUS), source, planTag)
  const items = runs.flatMap((run) => run.items)
  const examples = items.flatMap(({ built, listed }) => withChildrenOut(built, listed, NESTED_SAMPLE))
  const { tag, ...inner } = planTag(examples, scope)
  const head = headOf(tag)
  const gap = runs.find((run) => run.gap)?.gap ?? ''
  // White space shows only between items that stand in a line.
  if (isFilled(gap) || (gap !== '' && /^(?:a|span|img)$/.test(head.name)))
    inner.rules.push({
      target: head,
      name: variable,
      steps: [`index > 0 && before(${quote(gap.replace(/\s+/g, ' '))})`],
    })
  const tails = tag.name === GROUP ? tag.children.slice(1).filter(isTag) : []
  const options = [
    ...(tails.length > 0 ? [`including: ${quote([...new Set(tails.map(({ name }) => name))].join(', '))}`] : []),
    ...(inner.holds.includes(NESTED_SAMPLE) ? [`children: (${variable}) => ${variable}.children`] : []),
  ]
  const step: NestingStep = {
    root: tag,
    rules: inner.rules,
    code: (rules) =>
      `repeat(${code}, (${variable}${mentions(rules, 'index') ? ', index' : ''}) => ${rules}${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`,
  }
  return {
    ...inner,
    tag,
    rules: [{ target: head, name: variable, steps: [step] }],
    holds: [code, ...inner.holds.filter((each) => each !== NESTED_SAMPLE)],
  }
}

/** A menu whose pages and sections differ has a template for each, and a section's calls them for its children. */
function planSections<Subject>(
  runs: readonly Run<Subject>[],
  { code, variable, scope }: Source<Subject>,
  planTag: PlanTag<Subject>,
): TagPlan {
  const call = (items: string, path = ''): string => `menuOf(${items}, page${path})`
  const childrenCode = call(`${variable}.children`, ', path')
  const examples = runs
    .flatMap((run) => run.items)
    .flatMap(({ built, listed }) => withChildrenOut(built, listed, childrenCode))
  const isSection = ({ built }: Example<Subject>): boolean => tagsIn(built).some(({ slot }) => slot === childrenCode)
  const kinds = [
    { name: 'menuLink', examples: examples.filter((each) => !isSection(each)) },
    { name: 'menuSection', examples: examples.filter(isSection) },
  ]
    .filter((kind) => kind.examples.length > 0)
    .map(({ name, examples: own }) => ({ name, ...planTag(own, scope) }))
  const choice = kinds.length > 1 ? `(${variable}.children.length > 0 ? menuSection : menuLink)` : kinds[0]!.name
  const walk = `function menuOf(items: NavigationItem<Post>[], page: SitePage, above: number[] = []): Content {
  return items.map((${variable}, index) =>
    ${choice}(${variable}, page, [...above, index + 1]),
  )
}`
  const templates = kinds.map(({ name, tag, rules }, index): NestingStep => ({
    root: tag,
    rules,
    code: (own, selector) => {
      const parameters = [
        `${variable}: NavigationItem<Post>`,
        'page: SitePage',
        `${mentions(own, 'path') ? '' : '_'}path: number[]`,
      ]
      return `const ${name} = template(layout, ${selector}, (${parameters.join(', ')}) => ${own})${index === kinds.length - 1 ? `\n\n${walk}` : ''}`
    },
  }))
  const rules = kinds.map(({ tag, name }, index) => ({
    target: tag,
    name,
    steps: [index === 0 ? `replace(${call(code)})` : 'remove()'],
  }))
  const inner = joinPlans(...kinds)
  const tag = { name: GROUP, attrs: {}, children: kinds.flatMap((kind) => [kind.tag, '\n']) }
  return { ...inner, tag, rules, templates: [...inner.templates, ...templates], holds: [code] }
}

/** An item and all below it, each with a slot in the place of its children. */
function withChildrenOut<Subject>(
  built: Tag,
  { subject, children = [] }: Listed<Subject>,
  slot: string,
): Example<Subject>[] {
  const below: Example<Subject>[] = []
  const visit = (tag: Tag): Tag => {
    const run = below.length === 0 ? runIn(tag, children) : undefined
    if (!run || (children.length === 1 && headOf(run.items[0]!.built).name !== headOf(built).name))
      return {
        ...tag,
        children: tag.children.map((child) => (isTag(child) && below.length === 0 ? visit(child) : child)),
      }
    for (const item of run.items) below.push(...withChildrenOut(item.built, item.listed, slot))
    return withRunReplaced(tag, run, { name: headOf(built).name, attrs: {}, children: ['Child'], slot })
  }
  return [{ built: children.length > 0 ? visit(built) : built, subject }, ...below]
}
