import type { Falsy, Rules, Step } from '../../../rules/step.js'
import { every } from '../../../select/selector.js'
import { listCode, selectorCode, WIDTH } from '../../code/literals.js'

/** What is read from one sample. */
export interface Item {
  [field: string]: string | boolean | Item[] | undefined
}

/** A step twice over: as the code to write, and as the real step, to try it with first. */
export interface PlannedStep {
  code: string
  make(item: Item, url: string): Step | Falsy
}

/** A rule that is yet to be written. */
export interface PlannedRule {
  selector: string
  /** Whether it is meant for several elements. */
  isEvery?: boolean
  steps: PlannedStep[]
  comment?: string | undefined
}

/** The real rules for an item on the page at a URL. */
export function toRules(rules: readonly PlannedRule[], item: Item, url: string): Rules {
  return rules.map(({ selector, isEvery, steps }) => [
    isEvery ? every(selector) : selector,
    ...steps.map((step) => step.make(item, url)),
  ])
}

function ruleCode({ selector, isEvery, steps }: PlannedRule): string {
  const parts = [selectorCode(selector, isEvery), ...steps.map(({ code }) => code)]
  const line = `[${parts.join(', ')}]`
  return line.length <= WIDTH - 10 && !line.includes('\n') ? line : listCode(parts)
}

/** The code of some rules, each with its comment. */
export function rulesCode(rules: readonly PlannedRule[]): string[] {
  return rules.map((rule) => (rule.comment ? `// ${rule.comment.replace(/\s+/g, ' ')}\n` : '') + ruleCode(rule))
}

/** The code of a string that has the value of an expression between each two of some texts. */
export function joinedCode(texts: readonly string[], expression: string): string {
  if (texts.length === 2 && texts.join('') === '') return expression
  return `\`${texts.map((text) => text.replace(/[`\\]|\$(?=\{)/g, '\\$&')).join(`\${${expression}}`)}\``
}
