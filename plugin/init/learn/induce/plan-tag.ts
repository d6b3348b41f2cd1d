import { collapse } from '../../../tree/text-of.js'
import { alignChildren, type Column } from './align.js'
import { summaryFor } from './explain-text.js'
import { nameOf, type Explainer } from './explainer.js'
import { planAttributes } from './plan-attributes.js'
import { NESTED_SAMPLE, planList, type TagPlan } from './plan-list.js'
import { planMenu } from './plan-menu.js'
import { joinPlans, stepsIn, type Plan } from './plan.js'
import { fullestFirst, runsOf, withRunReplaced } from './runs.js'
import { sampleOf, type Example, type Scope, type Source } from './scope.js'
import {
  byCount,
  GROUP,
  isFilled,
  isTag,
  markupOf,
  squash,
  textIn,
  UNWRAPPED,
  wordsOf,
  type Piece,
  type Tag,
} from './tag.js'
import { withMarkupOut } from './markup-runs.js'

/** What a tag holds in the mock-up, and the steps for the tag itself. */
interface Inside extends Partial<Plan> {
  children: Piece[]
  steps?: string[]
  name?: string | undefined
}

/** With more than this left over in it, an element is kept whole. */
const MOST_LEFTOVERS = 2
const MOST_CHILDREN = 300
const RAW_TEXT = /^(?:script|style|pre|textarea)$/

/** Works out one mock-up, and the rules that make each of some built trees from it. */
export class TagPlanner<Subject> {
  /** The lists that have been planned, by the slots that stand for them. */
  private readonly lists = new Map<string, TagPlan>()
  private readonly menus = new Set<string>()

  constructor(private readonly explainer: Explainer) {}

  /** Plans the tags that stand in one place. */
  plan(examples: readonly Example<Subject>[], scope: Scope<Subject>): TagPlan {
    const { built: first } = examples[0]!
    if (first.slot) return this.lists.get(first.slot) ?? slotPlan(first)
    const attributes = planAttributes(examples, scope, this.explainer)
    const inside = this.planInside(examples, scope)
    const [[name], [other] = []] = byCount(examples.map(({ built }) => built.name)) as [
      [string, number],
      [string, number]?,
    ]
    const tag: Tag = { name, attrs: attributes.attrs, children: inside.children }
    const isOther = examples.map(({ built, subject }) => ({ subject, built: built.name === other }))
    const renaming = other && this.explainer.condition(isOther, { ...scope, key: undefined }, tag)
    const steps = [
      ...(inside.steps ?? []),
      ...attributes.steps,
      ...(renaming ? [`${renaming.code} && rename('${other}')`] : []),
      ...(UNWRAPPED in tag.attrs ? ['unwrap()'] : []),
    ]
    const rules =
      steps.length > 0 ? [{ target: tag, name: inside.name ?? attributes.name ?? nameOf(first), steps }] : []
    return { tag, ...joinPlans({ rules, leftovers: attributes.leftovers }, inside) }
  }

  private planInside(examples: readonly Example<Subject>[], scope: Scope<Subject>): Inside {
    const { built: first } = examples[0]!
    const filled = examples.map(({ built }) => built.children.filter(isFilled))
    if (filled.every((pieces) => pieces.length === 0)) return { children: first.children }
    if (filled.every((pieces) => !pieces.some(isTag))) return this.planText(examples, scope)
    const [only] = filled[0]!
    const isOnlySlot = (pieces: Piece[]): boolean =>
      pieces.length === 1 && isTag(pieces[0]) && pieces[0].slot === (only as Tag).slot
    if (
      isTag(only) &&
      only.slot &&
      only.slot !== NESTED_SAMPLE &&
      !this.lists.has(only.slot) &&
      first.name !== GROUP &&
      filled.every(isOnlySlot)
    )
      return { children: only.children, steps: [`content(${only.slot})`], holds: [only.slot] }

    const marked = filled.some((pieces) => pieces.some((piece) => isTag(piece) && piece.slot))
      ? undefined
      : withMarkupOut(examples, scope)
    if (marked) return this.planInside(marked, scope)

    const texts = examples.map(({ built, subject }) => ({ subject, built: textIn(built) }))
    const { examples: listed, holds } = this.withListsOut(
      examples,
      scope,
      texts.length > 2 && texts.every(({ built }) => built === texts[0]!.built),
    )
    const isSprawling = holds === 0 && filled.some((pieces) => pieces.length > MOST_CHILDREN)
    const inside = isSprawling ? undefined : this.planColumns(listed, scope)
    const isOdd = !inside || (inside.holds.length === 0 && inside.leftovers.length > MOST_LEFTOVERS)
    if (inside && (!isOdd || !scope.key || /^(?:head|body|html|#group)$/.test(first.name))) return inside
    return this.keptWhole(
      examples,
      scope,
      summaryFor(
        texts,
        scope.facts.filter(({ isMarkup }) => isMarkup),
      )?.code,
    )
  }

  private planText(all: readonly Example<Subject>[], scope: Scope<Subject>): Inside {
    const { built: first } = all[0]!
    // At the root, a script's way up to the root cannot be told from any other dot, and so was left as it was.
    const deep = all.filter(({ subject }) => first.name === 'script' && scope.url?.read(subject).includes('/', 1))
    const examples = deep.length > 0 ? deep : all
    const isRaw = RAW_TEXT.test(first.name)
    const texts = examples.map(({ built, subject }) => ({
      subject,
      built: isRaw ? built.children.join('') : collapse(built.children.join('')),
    }))
    // A title in a script would need that language's escapes.
    const facts = isRaw
      ? scope.facts.filter(({ name }) => name === 'url')
      : [...scope.facts, ...(scope.fit?.(texts.map(({ built }) => built)) ?? [])]
    const { code, sample, name, leftovers } = this.explainer.text(texts, { ...scope, facts }, nameOf(first))
    const { children } = examples[texts.findIndex(({ built }) => built === sample)]!.built
    return { children, steps: code ? [`content(${code})`] : [], name, leftovers }
  }

  private planColumns(examples: readonly Example<Subject>[], scope: Scope<Subject>): Inside & Plan {
    const plans = alignChildren(examples.map(({ built }) => built)).map((column) =>
      this.planColumn(column, examples, scope),
    )
    const last = examples[0]!.built.children.at(-1) ?? ''
    return {
      ...joinPlans(...plans),
      children: [...plans.flatMap(({ children }) => children), ...(isFilled(last) ? [] : [last])],
    }
  }

  private planColumn(
    { first, lead, pieces }: Column,
    parents: readonly Example<Subject>[],
    scope: Scope<Subject>,
  ): Inside {
    const having = parents.flatMap(({ subject }, index) =>
      pieces[index] === undefined ? [] : { subject, built: pieces[index] },
    )
    // A list with no items leaves nothing by itself.
    const isSure = having.length === parents.length || (isTag(first) && first.slot !== undefined)
    const [before, after] = isTag(first) ? [lead, ''] : [/^[ \t\n]*/.exec(first)![0], /[ \t\n]*$/.exec(first)![0]]
    const asTag = ({ built, subject }: Example<Subject, Piece>): Example<Subject> => ({
      subject,
      built: isTag(built) ? built : { name: 'span', attrs: {}, children: [collapse(built)] },
    })
    const { tag, ...plan } = this.plan(having.map(asTag), scope)
    const presence = parents.map(({ subject }, index) => ({ subject, built: pieces[index] !== undefined }))
    const isOfHead = /^(?:meta|link)$/.test(tag.name) && tag.attrs.rel !== 'stylesheet'
    if (isOfHead && !Object.keys(tag.attrs).some((name) => /^(?:content|href|charset)$/.test(name)))
      return { children: [] }
    const condition = isSure
      ? undefined
      : this.explainer.condition(presence, isOfHead ? { ...scope, key: undefined } : scope, tag, stepsIn(plan))
    if (!isSure && !condition && having.length <= parents.length / 2 && plan.holds.length === 0) return { children: [] }

    let own = plan.rules.find(({ target }) => target === tag)
    if (!own && !condition) return { ...plan, children: [before, ...(isTag(first) ? [tag] : tag.children), after] }
    if (!own) plan.rules.unshift((own = { target: tag, name: nameOf(tag), steps: [] }))
    // A text with no element of its own has one only in the mock-up.
    if (!isTag(first))
      own.steps = [own.steps.length > 0 ? (own.steps[0] as string).replace(/^content/, 'replace') : 'unwrap()']
    if (condition) {
      const [step] = own.steps
      const isSingle = own.steps.length === 1 && typeof step === 'string' && /^\w+\(/.test(step)
      own.steps = isSingle
        ? [`${condition.code} ? ${step.replace(`${condition.code} ?? null`, condition.code)} : remove()`]
        : [...own.steps, `${condition.opposite} && remove()`]
    }
    return { ...joinPlans(plan, condition ?? {}), children: [before, tag, after] }
  }

  /** The examples with a slot in the place of each list that their children show. `isSame` says that all have one text. */
  private withListsOut(
    given: readonly Example<Subject>[],
    scope: Scope<Subject>,
    isSame: boolean,
  ): { examples: readonly Example<Subject>[]; holds: number } {
    let examples = given
    let holds = 0
    const take = (source: Source<Subject>): void => {
      const runs = runsOf(examples, source)
      if (!runs) return
      const found = runs.flatMap((run) => (run?.items.length ? run : []))
      const planTag = this.plan.bind(this)
      const plan =
        source.nesting === 'sections' ? planMenu(found, source, planTag, this.menus) : planList(found, source, planTag)
      if (source.onTaken && plan.leftovers.length > 0) return
      source.onTaken?.()
      const slot = `list ${this.lists.size}`
      this.lists.set(slot, plan)
      const placeholder = { name: GROUP, attrs: {}, children: [], slot }
      examples = examples.map(({ built, subject }, index) => ({
        subject,
        built: runs[index] ? withRunReplaced(built, runs[index], placeholder) : built,
      }))
      holds++
    }
    // A menu may well have the name of each page's category.
    const fits = ({ read }: Source<Subject>): boolean =>
      !isSame ||
      new Set(
        sampleOf(given, 8).map(({ subject }) =>
          read(subject)
            .map(({ url, title }) => url ?? title)
            .join(),
        ),
      ).size === 1
    for (const source of fullestFirst(examples, (scope.lists?.() ?? []).filter(fits))) take(source)
    if (holds === 0) for (const source of fullestFirst(examples, scope.discover?.(examples) ?? [])) take(source)
    return { examples, holds }
  }

  /** Each example's markup as data. A new page has the commonest, or a summary, or nothing. */
  private keptWhole(examples: readonly Example<Subject>[], scope: Scope<Subject>, summary: string | undefined): Inside {
    const { built: first } = examples[0]!
    const all = examples.map(({ built, subject }) => ({ subject, built: markupOf(built.children).trim() }))
    const [[usual, count]] = byCount(all.map(({ built }) => built)) as [[string, number]]
    const { children } = examples[all.findIndex(({ built }) => built === usual)]!.built
    if (!scope.key || count === all.length) return { children }
    // A menu in which one link differs from page to page is better than none.
    const words = wordsOf(children)
    const alike = examples.filter(({ built }) => squash(textIn(built)) === words)
    const isUsual = !summary && alike.length > Math.max(1, all.length / 3)
    const name = summary ? 'summary' : nameOf(first)
    const { code, leftover } = this.explainer.leftover(
      `${name} html`,
      all.filter(({ built }) => !isUsual || built !== usual),
      scope,
    )
    return {
      children,
      name,
      steps: [`content(markup(${code}) ?? ${summary ?? (isUsual ? 'keep' : 'null')})`],
      leftovers: [leftover],
    }
  }
}

function slotPlan({ slot, ...sample }: Tag): TagPlan {
  const tag = { ...sample }
  const rules =
    slot === NESTED_SAMPLE
      ? []
      : [{ target: tag, name: /\w+$/.exec(slot!)?.[0] ?? 'children', steps: [`replace(${slot})`] }]
  return { tag, ...joinPlans({ rules, holds: [slot!] }) }
}
