import type { Nodes } from 'hast'
import type { CallSite } from '../../report/call-site.js'
import type { NodeSpot } from '../../select/outline.js'
import type { Region } from '../../select/region.js'
import type { Query } from '../../select/selector.js'

/** How a list of rules came to be applied. */
export interface Context {
  /** Where `view`, `template` or `transform` was called. */
  callSite: CallSite
  isStrict: boolean
  /** The rule whose step holds these rules. */
  outer?: { rule: readonly unknown[]; context: Context; nesting: Nesting } | undefined
}

/** How a step applies rules inside its element: once, or to a copy for each item. */
export type Nesting = 'within' | 'repeat'

/** A rule in its list. A selector that is in no rule, as a template's own, stands in a rule with no steps. */
export interface ListedRule {
  rule: readonly unknown[]
  index: number
  context: Context
}

/** A rule's selector, where it is matched. */
export interface SelectorUse extends ListedRule {
  query: Query
  region: Region
  /** For a selector that is not a rule's own, what its matches are for. */
  nesting?: Nesting
  /** The selectors of all the rules in its list. */
  beside?: readonly (Query | undefined)[]
}

/** What a rule made of one of its matches. */
export interface Outcome {
  /** As the mock-up has it. */
  spot: NodeSpot
  input: readonly Nodes[]
  made: readonly Nodes[]
  nesting: Nesting | undefined
}

/** Compares what rules match with what they matched in earlier mock-ups. */
export interface Auditor {
  /** Is shown each selector. It may give another in its place, so that the rules inside a lost element still run. */
  revise(use: SelectorUse): Query
  see(use: SelectorUse, outcome: Outcome): void
}

declare module '../../report/host.js' {
  interface Host {
    auditor?: Auditor | undefined
  }
}
