import { quote } from '../../code/literals.js'
import { mentions } from '../../code/module.js'
import type { NestingStep, Plan } from './plan.js'
import { headOf, runIn, tailNameOf, withRunReplaced, type Run } from './runs.js'
import type { Example, Listed, Scope, Source } from './scope.js'
import { GROUP, groupOf, isFilled, isTag, type Tag } from './tag.js'

/** A tag of a mock-up, with its plan. */
export interface TagPlan extends Plan {
  tag: Tag
}

/** Plans the tags that stand in one place. */
export type PlanTag<Subject> = (examples: readonly Example<Subject>[], scope: Scope<Subject>) => TagPlan

/** Marks where the children go in a sample that `repeat` nests. It needs no rule. */
export const NESTED_SAMPLE = 'nested sample'

/** The sample and the rules for a list, from the runs that show it. */
export function planList<Subject>(
  runs: readonly Run<Subject>[],
  source: Source<Subject>,
  planTag: PlanTag<Subject>,
): TagPlan {
  const { code, variable, scope } = source
  const items = runs.flatMap((run) => run.items)
  // A lone item shows none of the siblings that stand between two.
  const isGrouped = items.some(({ built }) => built.name === GROUP)
  const alike = (built: Tag): Tag => (isGrouped && built.name !== GROUP ? groupOf([built]) : built)
  const examples = items.flatMap(({ built, listed }) => withChildrenOut(alike(built), listed, NESTED_SAMPLE))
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
  const tails = tag.name === GROUP ? tag.children.filter(isTag).slice(1) : []
  const options = [
    ...(tails.length > 0
      ? [`including: ${quote([...new Set(tails.map((tail) => tailNameOf(tail, head)))].join(', '))}`]
      : []),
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

/** An item and all below it, each with a slot in the place of its children. */
export function withChildrenOut<Subject>(
  built: Tag,
  { subject, children = [] }: Listed<Subject>,
  slot: string,
): Example<Subject>[] {
  const below: Example<Subject>[] = []
  const visit = (tag: Tag): Tag => {
    const run = below.length === 0 ? runIn(tag, children) : undefined
    const name = run && headOf(run.items[0]!.built).name
    if (!run || !name || (children.length === 1 && name !== 'li' && name !== headOf(built).name))
      return {
        ...tag,
        children: tag.children.map((child) => (isTag(child) && below.length === 0 ? visit(child) : child)),
      }
    for (const item of run.items) below.push(...withChildrenOut(item.built, item.listed, slot))
    return withRunReplaced(tag, run, { name, attrs: {}, children: ['Child'], slot })
  }
  return [{ built: children.length > 0 ? visit(built) : built, subject }, ...below]
}
