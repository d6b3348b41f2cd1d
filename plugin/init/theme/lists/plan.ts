import type { Falsy, Rules, Step } from '../../../rules/step.js'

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
  steps: PlannedStep[]
  comment?: string | undefined
}

/** The width that generated code keeps to where it can. */
export const WIDTH = 100

/** The real rules for an item on the page at a URL. */
export function toRules(rules: readonly PlannedRule[], item: Item, url: string): Rules {
  return rules.map(({ selector, steps }) => [selector, ...steps.map((step) => step.make(item, url))])
}

function ruleCode({ selector, steps }: PlannedRule): string {
  const parts = [quote(selector), ...steps.map(({ code }) => code)]
  const line = `[${parts.join(', ')}]`
  return line.length <= WIDTH - 10 && !line.includes('\n') ? line : listCode(parts)
}

/** The code of some rules, each with its comment. */
export function rulesCode(rules: readonly PlannedRule[]): string[] {
  return rules.map((rule) => (rule.comment ? `// ${rule.comment.replace(/\s+/g, ' ')}\n` : '') + ruleCode(rule))
}

/** An array, one element to a line. */
export function listCode(parts: readonly string[]): string {
  return `[\n${parts.map((part) => `${indent(part)},\n`).join('')}]`
}

/** Code, one level deeper. */
export function indent(code: string): string {
  return code.replace(/^/gm, '  ')
}

/** A string literal. */
export function quote(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16)}`)
  if (text.includes("'") && !text.includes('"')) return json
  return `'${json.slice(1, -1).replace(/\\.|'/g, (sign) => (sign === '\\"' ? '"' : sign === "'" ? "\\'" : sign))}'`
}
