import type { Element } from 'hast'
import type { Expr } from '../../../plan/expression.js'

/** The steps for an element of a mock-up. Its selector is chosen once the whole mock-up stands. */
export interface PlannedRule {
  target: Element
  /** What to call the element, should it need a mark to be found by. */
  name: string
  steps: Expr[]
  /** Whether it is for the element's likes too, as for all the links of a menu. */
  isForLikes?: boolean
  isRepeat?: boolean
}

/** What no rule explains, by the URL of each page or entry that has it, or by language. */
export interface Leftover {
  table: 'asBuilt' | 'words' | 'entry'
  /** The key with which rules read it. It gets its final name once it is sure to stay. */
  field: Expr & { kind: 'literal' }
  values: Map<string, string | boolean>
}

/** The rules that make each of some examples from a part of a mock-up. */
export interface Plan {
  rules: PlannedRule[]
  /** Templates of their own, which the rules call. */
  templates: { name: string; tag: Element; parameters: string[]; rules: PlannedRule[] }[]
  leftovers: Leftover[]
  /** What its slots and lists show. */
  holds: Expr[]
  /** For the user: the rules that rest on too few examples. */
  doubts: string[]
}

/** An element of a mock-up, with its plan. */
export interface TagPlan extends Plan {
  tag: Element
}

/** Some plans as one. With none, it is an empty plan. */
export function joinPlans(...plans: (Partial<Plan> | undefined)[]): Plan {
  const all = <Key extends keyof Plan>(key: Key): Plan[Key] =>
    plans.flatMap((plan): unknown[] => plan?.[key] ?? []) as Plan[Key]
  return {
    rules: all('rules'),
    templates: all('templates'),
    leftovers: all('leftovers'),
    holds: all('holds'),
    doubts: all('doubts'),
  }
}
