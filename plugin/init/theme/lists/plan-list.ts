import type { Element } from 'hast'
import { repeat } from '../../../rules/steps/nesting-steps.js'
import { remove } from '../../../rules/steps/node-steps.js'
import { elementsFrom, type NodeSpot } from '../../../select/outline.js'
import { toQuery } from '../../../select/selector.js'
import { stableSelector, tellingClassesOf } from '../../../select/stable-selector.js'
import type { Mends } from '../mends.js'
import type { MockUp } from '../theme.js'
import { Mismatch } from './fields.js'
import { listNames } from './list-names.js'
import { singularOf } from '../../code/names.js'
import { ItemPlan } from './plan-items.js'
import { indent, listCode, quote } from '../../code/literals.js'
import { rulesCode, toRules, type Item, type PlannedRule } from './plan.js'
import type { Sample } from './samples.js'

/** A row of samples as data, and the rules that make them again from it. */
export interface List {
  /** Names for it, best first. */
  names: string[]
  /** What the code calls one item. */
  variable: string
  heads: NodeSpot<Element>[]
  items: Item[]
  /** Its rules, for code that has the data under some name. */
  rules(name: string): PlannedRule[]
}

/** The ways to make a row of samples from data, plainest first. None has been tried yet. */
export function* listsFor(samples: Sample[], mockUp: MockUp, mends: Mends): Generator<List> {
  const sizes = samples.map(({ head }) => elementsFrom([head]).length)
  const fullest = samples[sizes.indexOf(Math.max(...sizes))]!
  for (const prototype of new Set([samples[0]!, fullest])) {
    try {
      yield planList(prototype, samples, mockUp, mends)
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error
    }
  }
}

function planList(prototype: Sample, samples: Sample[], mockUp: MockUp, mends: Mends): List {
  const heads = samples.map(({ head }) => head)
  const names = listNames(heads, mockUp.name)
  const variable = singularOf(names[0]!)
  const plan = new ItemPlan(prototype, samples, variable, mends, mockUp.url)
  const { items } = plan.fields
  const all = stableSelector(heads, mockUp.region)
  // Siblings that only their positions set apart are seldom a list, and an edit would soon break the rule.
  if (!all || all.split(':nth-').length > Math.min(samples.length - 1, 3) || (all.includes(':nth-') && all.length > 60))
    throw new Mismatch()
  const including = prototype.tail && nameOf(prototype.tail.node)
  const separator = prototype.tail && !samples.at(-1)!.tail ? plan.selectorOf([prototype.tail]) : undefined
  const mark = prototype === samples[0] ? undefined : markOf(prototype.head, all, mockUp)
  const lesser = `${all}:not(${mark})`

  const rules = (name: string): PlannedRule[] => {
    const inner = [...plan.rules]
    const last = {
      code: `${variable} === ${name}.at(-1) && remove()`,
      make: (item: Item) => item === items.at(-1) && remove(),
    }
    if (separator) inner.push({ selector: separator, steps: [last] })
    const parts = [
      name,
      `(${variable}) => ${listCode(rulesCode(inner))}`,
      ...(including ? [`{ including: ${quote(including)} }`] : []),
    ]
    const code = including
      ? `repeat(\n${parts.map((part) => `${indent(part)},\n`).join('')})`
      : `repeat(${parts.join(', ')})`
    const main: PlannedRule = {
      selector: all + (mark ?? ''),
      steps: [{ code, make: (_, url) => repeat(items, (item) => toRules(inner, item, url), { including }) }],
    }
    if (!mark) return [main]
    const selector = including ? `${lesser}, ${lesser} + ${including}` : lesser
    const comment = 'The first sample lacks a part, so a fuller one is the pattern for all.'
    return [{ selector, steps: [{ code: 'remove()', make: remove }], comment }, main]
  }
  return { names, variable, heads, items, rules }
}

/** A test that the prototype is the first of its row to pass, since `repeat` copies the first sample that it is given. */
function markOf(prototype: NodeSpot<Element>, all: string, { region }: MockUp): string {
  const marks = elementsFrom(prototype.children).map(({ node }) => `:has(${nameOf(node)})`)
  const mark = marks.find((each) => toQuery(all + each).spots(region)[0] === prototype)
  if (!mark) throw new Mismatch()
  return mark
}

function nameOf(element: Element): string {
  const name = tellingClassesOf(element).find((each) => /^[a-z][\w-]*$/i.test(each))
  return name && element.tagName !== 'hr' ? `.${name}` : /^[\w-]+$/.test(element.tagName) ? element.tagName : '*'
}
