import { decodeUrl } from '../../../tree/urls/url.js'
import { quote } from '../../code/literals.js'
import { explainText } from './explain-text.js'
import { nameOf, type Explainer } from './explainer.js'
import type { Leftover } from './plan.js'
import type { Example, Scope } from './scope.js'
import { classesIn } from './tag.js'

/** The attributes of a mock-up's tag, and the steps that set those which differ. */
interface Attributes {
  attrs: Record<string, string>
  steps: string[]
  leftovers: Leftover[]
  name?: string | undefined
}

/** A page works or looks otherwise without these. Any other is dropped where no rule explains it. */
const MATTERS = /^(?:href|src|srcset|style|id|for|width|height|open|checked)$/
/** A value here is never a title, however alike. */
const NEVER_SHOWN = /^(?:rel|type|role|name|property|itemprop|target|d|viewBox|fill|stroke|lang|dir)$/
/** A page's title or the site's name is a class only by chance. */
const NEVER_A_CLASS = /^(?:title|site name)$/
const MOST_CLASS_GROUPS = 4

/** Plans the attributes of some tags that stand in one place. */
export function planAttributes<Subject>(
  examples: readonly Example<Subject>[],
  scope: Scope<Subject>,
  explainer: Explainer,
): Attributes {
  const { built: first } = examples[0]!
  const plan: Attributes = { attrs: {}, steps: [], leftovers: [] }
  for (const name of new Set(examples.flatMap(({ built }) => Object.keys(built.attrs)))) {
    if (name === 'class') {
      planClasses(examples, scope, explainer, plan)
      continue
    }
    const having = examples.filter(({ built }) => name in built.attrs)
    const sample = having[0]!.built.attrs[name]!
    const isSame = having.every(({ built }) => built.attrs[name] === sample)
    const matters = MATTERS.test(name) && !/^(?:meta|link)$/.test(first.name)
    const values = having.map(({ built, subject }) => ({ subject, built: comparable(name, built.attrs[name]!) }))
    const isFixed = (isSame && (NEVER_SHOWN.test(name) || sample === '')) || name.startsWith('on')
    const value = isFixed
      ? undefined
      : explainer.text(values, scope, `${nameOf(first)} ${name === 'href' ? 'url' : name}`, matters)
    if (value?.code === 'null') continue
    const presence = examples.map(({ built, subject }) => ({ subject, built: name in built.attrs }))
    const condition =
      having.length < examples.length &&
      explainer.condition(presence, matters ? scope : { ...scope, key: undefined }, first)
    if (condition === undefined && having.length < examples.length / 2) continue

    plan.leftovers.push(...(value?.leftovers ?? []), ...(condition ? condition.leftovers : []))
    plan.name ??= value?.name
    const own =
      having.find(({ built }) => comparable(name, built.attrs[name]!) === value?.sample)?.built.attrs[name] ?? sample
    if (!condition || value?.code) plan.attrs[name] = own
    const code = value?.code ?? (own === '' ? 'true' : quote(own))
    const step = `setAttr(${quote(name)}, ${code})`
    if (condition)
      plan.steps.push(
        value?.code ? `${condition.code} ? ${step} : removeAttr(${quote(name)})` : `${condition.code} && ${step}`,
      )
    else if (value?.code) plan.steps.push(step)
  }
  return plan
}

function planClasses<Subject>(
  examples: readonly Example<Subject>[],
  scope: Scope<Subject>,
  explainer: Explainer,
  plan: Attributes,
): void {
  const lists = examples.map(({ built }) => classesIn(built))
  // `alert-info` may be on every example, and still come from an argument.
  const holdsFact = (name: string): boolean =>
    scope.facts.some(
      ({ isTelling, name: kind, read }) =>
        isTelling &&
        !NEVER_A_CLASS.test(kind) &&
        `-${name}-`.includes(`-${read(examples[0]!.subject)?.split(' ')[0]}-`),
    )
  const common = lists[0]!.filter((name) => lists.every((list) => list.includes(name)))
  const fixed = common.filter((name) => !holdsFact(name))
  const varying = examples.map(({ subject }, index) => ({
    subject,
    built: lists[index]!.filter((name) => !fixed.includes(name)).join(' '),
  }))
  const wording = varying.some(({ built }) => built !== '') ? explainText(varying, scope.facts) : undefined
  const isWorded = wording?.name !== undefined && wording.misses.length === 0
  const shared = isWorded ? fixed : common
  if (shared.length > 0) plan.attrs.class = shared.join(' ')
  if (isWorded) return void plan.steps.push(`addClass(${wording.code})`)
  /** The other classes, by which examples have them. */
  const groups = new Map<string, string[]>()
  for (const name of new Set(lists.flat().filter((each) => !shared.includes(each)))) {
    const key = lists.map((list) => Number(list.includes(name))).join('')
    groups.set(key, [...(groups.get(key) ?? []), name])
  }
  const unexplained: string[] = []
  for (const [key, names] of groups) {
    const presence = examples.map(({ subject }, index) => ({ subject, built: key[index] === '1' }))
    const condition =
      groups.size <= MOST_CLASS_GROUPS &&
      explainer.condition(presence, { ...scope, key: undefined }, examples[0]!.built)
    if (condition) plan.steps.push(`${condition.code} && addClass(${names.map(quote).join(', ')})`)
    else unexplained.push(...names)
  }
  if (unexplained.length === 0) return
  const values = examples.map(({ subject }, index) => ({
    subject,
    built: lists[index]!.filter((name) => unexplained.includes(name)).join(' '),
  }))
  const { code, sample, leftovers } = explainer.text(values, scope, `${nameOf(examples[0]!.built)} class`)
  if (code) plan.steps.push(`addClass(${code})`)
  else if (sample) plan.attrs.class = [...shared, sample].join(' ')
  plan.leftovers.push(...leftovers)
}

/** A value as a fact would give it: a time in ISO's form, and a link to share a page without its escapes. */
function comparable(name: string, value: string): string {
  const time = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(Z|[+-]\d\d:?\d\d)(?: [\w+-]+)?$/.exec(value)
  const date = time && new Date(`${time[1]}T${time[2]}${time[3]}`)
  if (date && !Number.isNaN(date.getTime())) return date.toISOString()
  return name === 'href' && /^(?:https?|mailto):[^?]*\?/.test(value) ? decodeUrl(value) : value
}
