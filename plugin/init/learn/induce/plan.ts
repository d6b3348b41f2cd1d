import type { Tag } from './tag.js'

/** A step that has rules of its own, for the tag that it stands on and what goes with that. */
export interface NestingStep {
  /** Its code, given that of its rules, and for a template that of its selector. */
  code(rules: string, selector?: string): string
  root: Tag
  rules: PlannedRule[]
}

/** The steps for a tag of a mock-up. Its selector is chosen once the whole mock-up stands. */
export interface PlannedRule {
  target: Tag
  /** What to call the tag, should it need a mark to be found by. */
  name: string
  steps: (string | NestingStep)[]
}

/** What no rule explains, by the URL of each page or entry that has it. */
export interface Leftover {
  /** The code names it by this mark, until it is sure to stay and gets its name. */
  mark: string
  name: string
  values: Map<string, string | boolean>
}

/** A part of a mock-up, and the rules that make each example from it. */
export interface Plan {
  rules: PlannedRule[]
  /** Templates of their own, which the rules call. */
  templates: NestingStep[]
  leftovers: Leftover[]
  /** The code of the slots and lists in it. */
  holds: string[]
}

/** Some plans as one. With none, it is an empty plan. */
export function joinPlans(...plans: Partial<Plan>[]): Plan {
  return {
    rules: plans.flatMap(({ rules = [] }) => rules),
    templates: plans.flatMap(({ templates = [] }) => templates),
    leftovers: plans.flatMap(({ leftovers = [] }) => leftovers),
    holds: plans.flatMap(({ holds = [] }) => holds),
  }
}

/** The code of a plan's steps, as far as it is known before the selectors are. */
export function stepsIn({ rules }: Plan): string[] {
  return rules.flatMap(({ steps }) => steps.map((step) => (typeof step === 'string' ? step : step.code(''))))
}
