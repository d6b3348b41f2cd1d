import type { Element, Root, RootContent } from 'hast'
import { isMatch, toQuery } from '../../../../select/selector.js'
import { tellingClassesOf, tellingIdOf } from '../../../../select/stable-selector.js'
import { isElement } from '../../../../tree/content.js'
import { best, grouped, sampleOf } from '../../../../tree/counting.js'
import type { Ancestry } from '../../../../tree/fold.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { lambda, named, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import type { SitePage } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import { claim } from '../../../plan/names.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { findFrame, type FramePart } from '../../frame.js'
import { unlessFaulty } from '../../unless-faulty.js'
import { isOurMark, settledRules } from '../induce/mock-up.js'
import { TagPlanner } from '../induce/plan-tag.js'
import type { TagPlan } from '../induce/plan.js'
import type { Scope } from '../induce/scope.js'
import type { BuiltPage } from '../old/old-output.js'
import { lettersIn, piecesOf, setAttribute, shapeOf, slotOf, withReplaced, type Slot } from '../tags.js'
import type { Leftovers } from './leftovers.js'
import { addMockUp, pageAround } from './mock-ups.js'

/** An old page, and what the frame's rules are told of it. */
export interface FramedPage {
  built: BuiltPage
  page: SitePage<unknown>
  /** Its tree, and in that its own content. */
  top: Element
  own: readonly Element[]
}

/** A part that pages share. */
export interface SharedPart {
  name: string
  selector: string
  copies: Map<BuiltPage, Element>
  /** The variant that a page or a kind of page shows in its place, by URL or by kind. `own` is its mock-up's. */
  drift: Record<string, string>
  planned: TagPlan
  rules: Expr[]
  slot: Slot
}

/** The mock-up that the shared parts come from. */
export const FRAME = 'layouts/frame.html'
/** The kind of a page that is a mock-up of its own. */
export const PLAIN = 'plain'

const MARK = 'data-shared'
const MOST_EXAMPLES = 40

/** The header, menus and footer that the pages of a site share, and the pages whose own have drifted apart. */
export class SiteFrame {
  readonly parts: SharedPart[] = []
  private readonly names = new Set<string>()

  constructor(
    private readonly plan: SitePlan,
    private readonly pages: readonly FramedPage[],
    private readonly scope: Scope,
    private readonly leftovers: Leftovers,
    private readonly isGenerated: boolean,
  ) {
    findFrame(pages, {
      treeOf: ({ top }) => top,
      isOwn: (element, { own }) => own.includes(element) || slotOf(element) !== undefined,
      take: (part) => this.take(part),
    })
    this.addSource()
    for (const part of this.parts) this.findDrift(part)
    this.define()
  }

  /** Defines `frame`, the rules that give a page the parts. It is to be called again when the drift changes. */
  define(): void {
    const { plan, parts } = this
    const drifted = parts.filter(({ drift }) => Object.keys(drift).length > 0)
    const value = Object.fromEntries(drifted.map(({ name, drift }) => [name, drift]))
    const comment = 'The pages whose parts had drifted apart. Delete a line there, and that page gets the shared part.'
    const type = 'Partial<Record<string, Record<string, string>>>'
    plan.defineData('drift', 'frame', 'drift.yaml', value, type, comment)
    const variants = [...plan.files].filter(([path]) => path.startsWith('layouts/variants/'))
    const known = Object.fromEntries(variants.map(([path, file]) => [`../${path}`, (file as { tree: Root }).tree]))
    const found = js`import.meta.glob<Layout>('../layouts/variants/*.html', { eager: true, import: 'default' })`
    plan.define('variants', { module: 'frame', value: found, known })
    const rules = parts.map(({ name, selector, rules: own }) => {
      const usual = js`shared(${named(FRAME)}, optional(${selector}), ...${own[0] ? [own] : []})`
      return value[name] ? js`variantFor(page, drift[${name}], variants, ${selector}) ?? ${usual}` : usual
    })
    const about = { module: 'frame', comment: `Puts the parts of ${FRAME} in the place of a page's own.` }
    plan.define('frame', { ...about, type: '(page: SitePage<Post>) => Rules', value: lambda(['page'], rules) })
  }

  /** A page's tree with an empty stand-in for each part that comes from elsewhere, on pages of all the `kinds` that share its mock-up. */
  withStandIns({ built, top, page }: FramedPage, kinds: readonly string[] = []): Element {
    const others = this.parts.flatMap((part) => {
      const [copy, variant] = [part.copies.get(built), part.drift[page.url] ?? part.drift[page.kind]]
      if (!copy || variant === 'own' || kinds.some((kind) => part.drift[kind] === 'own')) return []
      const source = variant && page.kind === PLAIN ? `layouts/variants/${variant}.html` : FRAME
      const comment = { type: 'comment' as const, value: ` Edit this part in ${source}. ` }
      const { properties } = page.kind === PLAIN ? copy : part.planned.tag
      const standIn: Element = { ...copy, properties, children: [comment], data: { slot: part.slot } }
      return [[copy, standIn] as const]
    })
    return withReplaced(top, new Map(others))
  }

  /** Has a page keep its own copy of each part that the rules do not make for it. */
  keepWhereWrong({ built, page }: FramedPage): void {
    for (const part of this.parts) {
      const copy = part.copies.get(built)
      if (copy && !part.drift[page.url] && !this.trialOf(part.selector, part.rules)(page, copy))
        part.drift[page.url] = 'own'
    }
  }

  private take({ kind, copies }: FramePart<FramedPage>): boolean {
    const all = Array.from(copies, ([framed, built]) => ({ old: framed.built, built, subject: { page: framed.page } }))
    const wordings = [...grouped(all, ({ built }) => lettersIn([built])).values()]
    const tried = sampleOf(all, MOST_EXAMPLES)
    const name = claim(new Set(this.names), [kind])
    const selector = selectorFor(copies, this.pages) ?? `[${MARK}=${name}]`
    const isMarked = selector.startsWith(`[${MARK}`)
    const rulesFor = (planned: TagPlan): Expr[] => settledRules(this.plan, planned, 'frame', named(FRAME), selector)
    const attempt = (some: typeof all, scope: Scope): { planned: TagPlan; made: number } => {
      const forms = [...grouped(some, ({ built }) => shapeOf([built], isIgnored)).values()].map(([first]) => first!)
      const examples = new Set([some, forms].flatMap((each) => sampleOf(each, MOST_EXAMPLES)))
      const names = new Set(this.names)
      const planned = new TagPlanner((wanted) => claim(names, [wanted], '')).plan([...examples], scope)
      if (isMarked) setAttribute(planned.tag, MARK, name)
      const takeBack = this.leftovers.add(planned.leftovers)
      const isMade = this.trialOf(selector, rulesFor(planned))
      addMockUp(this.plan, FRAME, pageAround(some[0]!.old, new Map([[some[0]!.built, planned.tag]])), some[0]!.old)
      const made = tried.filter(({ subject, built }) => isMade(subject.page, built)).length
      takeBack()
      return { planned, made }
    }
    // Rules may explain how all differ. If not, they are learned from those that agree, and at last with no lists.
    let chosen = attempt(all, this.scope)
    for (const scope of [...(wordings.length > 1 ? [this.scope] : []), { ...this.scope, lists: [] }]) {
      const other = chosen.made < tried.length ? attempt(wordings[0]!, scope) : chosen
      if (other.made > chosen.made) chosen = other
    }
    // With few wordings, those that differ have drifted. With many, the part is about each page.
    const isDrift = wordings.length <= Math.max(3, all.length / 3)
    if (chosen.made < Math.max(2, tried.length * (isDrift ? 0.1 : 0.5))) return false
    const [{ planned }, own] = [chosen, new Map(all.map(({ old, built }) => [old, built]))]
    this.leftovers.add(planned.leftovers)
    for (const each of [{ name }, ...planned.templates]) this.names.add(each.name)
    for (const copy of isMarked ? copies.values() : []) setAttribute(copy, MARK, name)
    const rules = rulesFor(planned)
    this.parts.push({ name, selector, copies: own, drift: {}, planned, rules, slot: { name: 'part' } })
    return true
  }

  /** Gives the test of whether a part's rules make a page's copy. */
  private trialOf(selector: string, rules: Expr[]): (page: SitePage<unknown>, copy: Element) => boolean {
    const made = js`template(${named(FRAME)}, ${selector}, ${rules})()`
    const shapes = new Map<unknown, string | undefined>()
    // A generator's 404 page has the same parts as the others, with URLs of another form.
    const isLoose = ({ kind }: SitePage<unknown>): boolean => this.isGenerated && kind === PLAIN
    const formOf = (nodes: RootContent[], page: SitePage<unknown>): string =>
      shapeOf(nodes, (name) => isIgnored(name) || (isLoose(page) && /^(?:href|action)$/.test(name)))
    const shapeFor = (page: SitePage<unknown>): string | undefined =>
      unlessFaulty(() => formOf(this.plan.valueOf<Root>(made, { page }).children, page))
    const varies = usesOf(toExpr(rules)).has('page')
    return (page, copy) =>
      (varies ? shapeFor(page) : getOrMake(shapes, isLoose(page), () => shapeFor(page))) === formOf([copy], page)
  }

  /** The page that has the most parts is the one that shows them. Any others follow, in what stood around them. */
  private addSource(): void {
    const tops: Element[] = []
    const pages = this.pages.map(({ built }) => built)
    for (let rest = this.parts; rest.length > 0;) {
      const count = (page: BuiltPage): number => rest.filter(({ copies }) => copies.has(page)).length
      const fullest = best(pages, count)!
      const own = rest.filter(({ copies }) => copies.has(fullest))
      tops.push(pageAround(fullest, new Map(own.map(({ copies, planned }) => [copies.get(fullest)!, planned.tag]))))
      rest = rest.filter((part) => !own.includes(part))
    }
    const [first, ...more] = tops.map((top) => top.children.findLast(isElement)!)
    first?.children.push(...more.flatMap(({ children }) => children))
    if (tops[0]) addMockUp(this.plan, FRAME, tops[0], pages[0]!)
    else this.plan.files.delete(FRAME)
    this.plan.forget()
  }

  /** A kind whose pages mostly differ keeps its own copy. Otherwise, copies that agree become a variant. */
  private findDrift(part: SharedPart): void {
    const isMade = this.trialOf(part.selector, part.rules)
    const having = this.pages.filter(({ built }) => part.copies.has(built))
    const others = new Set(having.filter(({ built, page }) => !isMade(page, part.copies.get(built)!)))
    for (const [kind, pages] of grouped(having, ({ page }) => page.kind)) {
      if (kind === PLAIN || pages.filter((each) => others.has(each)).length <= pages.length / 2) continue
      part.drift[kind] = 'own'
      for (const each of pages) others.delete(each)
    }
    const names = new Set([part.name])
    for (const same of grouped(others, ({ built }) => shapeOf([part.copies.get(built)!], () => false)).values()) {
      const [{ built, page }] = same as [FramedPage]
      const name = same.length === 1 && page.kind === PLAIN ? 'own' : claim(names, [part.name])
      for (const each of same) part.drift[each.page.url] = name
      if (name === 'own') continue
      const copy = part.copies.get(built)!
      const top = pageAround(built, new Map([[copy, piecesOf([copy])[0] as Element]]))
      addMockUp(this.plan, `layouts/variants/${name}.html`, top, built)
    }
  }
}

/** `markCurrent` says more than some old pages did. */
function isIgnored(name: string): boolean {
  return name === 'aria-current' || name === MARK || isOurMark(name)
}

/** A plain selector that matches a part on each page that has it, and nothing else on any. */
function selectorFor(copies: ReadonlyMap<FramedPage, Element>, pages: readonly FramedPage[]): string | undefined {
  const [first] = copies.values()
  const [id, landmark] = [tellingIdOf(first!), isMatch(first, 'header, footer, nav, aside') && first!.tagName]
  const classes = tellingClassesOf(first!).map((name) => `.${name}`)
  const options = [landmark, id && `#${id}`, ...classes, landmark && `body > ${landmark}`]
  const isExact = (selector: string, copy: Element | undefined, ancestry: Ancestry): boolean =>
    toQuery(selector).upwardTest!(ancestry) === (ancestry.element === copy) &&
    ancestry.element.children
      .filter(isElement)
      .every((element) => isExact(selector, copy, { element, parent: ancestry }))
  const plain = options.filter((each): each is string => /^[#.]?[a-z][\w> -]*$/i.test(each || ''))
  return plain.find((each) =>
    pages.every((page) => isExact(each, copies.get(page), { element: page.built.top, parent: undefined })),
  )
}
