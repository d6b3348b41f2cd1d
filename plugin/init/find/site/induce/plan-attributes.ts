import { classesOf } from '../../../../tree/attributes.js'
import { commonest, grouped } from '../../../../tree/counting.js'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { toExpr, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { attrsOf, linksIn } from '../tags.js'
import { explainText } from './explain-text.js'
import { explainCondition, explainValue, keepAsData, nameOf, type Explained } from './explain.js'
import { joinPlans, type Plan } from './plan.js'
import { asExamples, type Example, type Fact, type Scope, type Texts } from './scope.js'

/** The attributes of a mock-up's element, and the steps that set those which differ. */
interface Attributes extends Plan {
  attrs: Record<string, string>
  steps: Expr[]
  /** The step that marks a link on the page that it leads to. */
  marking?: Expr
  /** What the element is no use without, such as a link's URL. */
  needs?: Expr | undefined
  name?: string | undefined
}

/** A value here is never a title, however alike. */
const NEVER_SHOWN = /^(?:rel|type|role|name|property|itemprop|target|d|viewBox|fill|stroke|dir|charset)$/
/** A page's title or the site's name is a class only by chance. */
const NEVER_A_CLASS = /^(?:title|site name)$/
const NEEDED: Record<string, string> = { a: 'href', img: 'src', meta: 'content', link: 'href' }
const MOST_CLASS_GROUPS = 4

/** Plans the attributes of some elements that stand in one place. */
export function planAttributes(examples: readonly Example[], scope: Scope): Attributes {
  const { built: first } = examples[0]!
  const all = asExamples(examples, attrsOf)
  const plan: Attributes = { ...joinPlans(), attrs: {}, steps: [] }
  const add = (more: Partial<Plan> | undefined): unknown => Object.assign(plan, joinPlans(plan, more))
  const marks = currentMarks(examples, scope)
  for (const name of new Set(all.flatMap(({ built }) => Object.keys(built)))) {
    // It keeps its place among the others, which it may depend on.
    if (name === 'class') plan.attrs.class = ''
    if (name === 'class' || (name === 'aria-current' && marks)) continue
    // A quote that was not escaped makes attributes of the words after it.
    if (!/^[\w:@.-]+$/.test(name)) continue
    const having = all.flatMap(({ built, subject }) => (name in built ? { built: built[name]!, subject } : []))
    const sample = having[0]!.built
    const isFixed = having.every(({ built }) => built === sample) && (NEVER_SHOWN.test(name) || sample === '')
    const value = isFixed ? { sample } : explainAttribute(name, having, scope, nameOf(first))
    const presence = having.length < all.length && asExamples(all, (attrs) => name in attrs)
    const isOwnCondition = value.needs && presence && value.leftovers?.length
    const condition =
      presence && !isOwnCondition && explainCondition(presence, scope, first, value.expr ? [value.expr] : [])
    if (condition === undefined && having.length < all.length / 2) continue

    add(joinPlans(value, condition || undefined))
    plan.name ??= value.name
    if (!condition || value.expr) plan.attrs[name] = value.sample
    const isNeeded = value.needs && !presence && NEEDED[first.tagName] === name
    if (isNeeded) plan.needs = value.needs
    const own = value.expr && value.needs === value.expr && !isNeeded ? js`${value.expr} ?? null` : value.expr
    const step = js`setAttr(${name}, ${own ?? (value.sample || true)})`
    if (condition)
      plan.steps.push(own ? js`${condition.expr} ? ${step} : removeAttr(${name})` : js`${condition.expr} && ${step}`)
    else if (own) plan.steps.push(step)
  }
  if ('class' in plan.attrs) add(planClasses(examples, scope, plan, marks))
  if (plan.attrs.class === '') delete plan.attrs.class
  if (marks) plan.marking = js`markCurrent(${scope.url!.expr}, ...${marks.length > 0 ? [marks.join(' ')] : []})`
  return plan
}

/** A time may be written in any zone, and a link to share a page has escapes. */
function explainAttribute(name: string, examples: Texts, given: Scope, owner: string): Explained {
  // Where a name is its own slug, a URL or an id means the slug.
  const rank = (fact: Fact): number => Number(/^(?:href|id)$/.test(name) && fact.name === 'name')
  const scope = { ...given, facts: given.facts.toSorted((a, b) => rank(a) - rank(b)) }
  const comparable = (value: string): string => {
    const time = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(Z|[+-]\d\d:?\d\d)(?: [\w+-]+)?$/.exec(value)
    const date = time && new Date(`${time[1]}T${time[2]}${time[3]}`)
    if (date && !Number.isNaN(date.getTime())) return date.toISOString()
    return name === 'href' && /^(?:https?|mailto):[^?]*\?/.test(value) ? decodeUrl(value) : value
  }
  const label = /^(?:content|src)$/.test(name) ? owner : `${owner} ${name === 'href' ? 'url' : name}`
  const plain = asExamples(examples, comparable)
  const value = plain.some(({ built }, index) => built !== examples[index]!.built) && explainValue(plain, scope, label)
  return value && value.name && !value.leftovers?.length ? value : explainValue(examples, scope, label)
}

/** The classes that a link or its item has on just the page that it leads to, if it is marked there at all. */
function currentMarks(examples: readonly Example[], { url }: Scope): string[] | undefined {
  if (!url || !/^(?:a|li)$/.test(examples[0]!.built.tagName)) return undefined
  const isHere = examples.map(({ built, subject }) => linksIn(built)[0] === url.read(subject))
  const goesWith = (has: (example: Example) => boolean): boolean =>
    examples.every((each, at) => has(each) === isHere[at])
  const here = examples[isHere.indexOf(true)]
  if (!here || !isHere.includes(false)) return undefined
  const classes = classesOf(here.built).filter((name) => goesWith(({ built }) => classesOf(built).includes(name)))
  const isTold = here.built.tagName === 'a' && goesWith(({ built }) => attrsOf(built)['aria-current'] === 'page')
  const saysMore = examples.some(({ built }) => 'aria-current' in attrsOf(built))
  return isTold || (classes.length > 0 && !saysMore) ? classes : undefined
}

function planClasses(examples: readonly Example[], scope: Scope, plan: Attributes, marks: string[] = []): Plan {
  const { built: first, subject } = examples[0]!
  const lists = examples.map(({ built }) => [...new Set(classesOf(built))].filter((name) => !marks.includes(name)))
  const among = (names: (name: string) => boolean): Example<string>[] =>
    asExamples(examples, (_, index) => lists[index]!.filter(names).join(' '))
  // `alert-info` may be on every example, and still come from an argument.
  const telling = scope.facts.filter((fact) => fact.isTelling && !NEVER_A_CLASS.test(fact.name))
  const holdsFact = (name: string): boolean =>
    telling.some(({ read }) => `-${name}-`.includes(`-${read(subject)?.split(' ')[0]}-`))
  const common = lists[0]!.filter((name) => lists.every((list) => list.includes(name)))
  const fixed = common.filter((name) => !holdsFact(name))
  const varying = among((name) => !fixed.includes(name))
  const wording = varying.some(({ built }) => built !== '') ? explainText(varying, scope.facts) : undefined
  const isWorded = wording && wording.facts.length > 0 && wording.misses.length === 0
  const shared = isWorded ? fixed : common
  if (shared.length > 0) plan.attrs.class = shared.join(' ')
  if (isWorded) return (plan.steps.push(js`addClass(${wording.expr})`), joinPlans())

  const others = [...new Set(lists.flat().filter((name) => !shared.includes(name)))]
  const groups = grouped(others, (name) => lists.map((list) => Number(list.includes(name))).join(''))
  const unexplained = [...groups].flatMap(([having, names]) => {
    const presence = asExamples(examples, (_, index) => having[index] === '1')
    const condition =
      groups.size <= MOST_CLASS_GROUPS && explainCondition(presence, { ...scope, key: undefined }, first, plan.steps)
    if (condition) plan.steps.push(js`${condition.expr} && addClass(...${names.map(toExpr)})`)
    return condition ? [] : names
  })
  const values = among((name) => unexplained.includes(name))
  const usual = !scope.key && commonest(values.map(({ built }) => built))
  if (usual) plan.attrs.class = [...shared, usual].join(' ')
  if (unexplained.length === 0 || !scope.key) return joinPlans()
  const having = values.filter(({ built }) => built !== '')
  const kept = keepAsData(`${nameOf(first)} class`, having, scope)
  plan.steps.push(js`addClass(${kept.expr})`)
  return joinPlans(kept)
}
