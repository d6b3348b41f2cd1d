import type { Region } from '../../../../select/region.js'
import { isMatch } from '../../../../select/selector.js'
import { attributesOf, classesOf, getAttr } from '../../../../tree/attributes.js'
import { groupsOf } from '../../../../tree/counting.js'
import { ENDS_PARAGRAPH } from '../../../../tree/html/element-kinds.js'
import { toHtml } from '../../../../tree/html/writer.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { splitUrl } from '../../../../tree/urls/url.js'
import { joined, named, negated, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { camelCase, singularOf } from '../../../plan/names.js'
import { looksOf } from '../likeness.js'
import { FOR_SCREEN_READERS, isCue, type Marks } from '../marks.js'
import type { Mends } from '../mends.js'
import { ICON, hasOwnText, isTag, ownTextsOf, partsIn, trailOf, wordsIn, type Part } from '../parts.js'
import { RuleList } from '../rule-list.js'
import type { MockUp } from '../theme.js'
import { Fields, Mismatch, type Item } from './fields.js'
import { attributeNames, innerListName, textNames } from './names.js'
import { innerListIn, pairChildren, shownIn, type InnerList, type Peers, type Sample } from './samples.js'

/** What the planning of a list's steps draws on. */
export interface ListContext {
  mockUp: MockUp
  mends: Mends
  marks: Marks
}

/** A row of samples as data, and the rules that make them again, given the expression for that data. */
export interface Row {
  items: Item[]
  rules(data: Expr): Expr[]
}

/** A test on an item, and whether it holds for each sample. */
export type Condition = [test: Expr, truths: boolean[]]

const LEAD = /^(?:(?:\p{Ll}{1,4}|by|\p{L}+:|[^\p{L}\p{N}\s]) )*/u

/** Works out the data of some samples, and the rules that make each of them from one, the prototype. */
export class ItemPlan {
  readonly fields: Fields
  private readonly list: RuleList
  private readonly nested: Expr[] = []
  /** The steps that only some samples need. They wait until it is known which have a submenu. */
  private readonly conditional: { own: Part; wanted: (boolean | undefined)[]; step: string; name?: string }[] = []
  private readonly heads: Part[]

  /** Throws a `Mismatch` if there are no such rules. `nest` plans a list that each sample has. */
  constructor(
    { head, tail }: Sample,
    samples: readonly Sample[],
    variable: string,
    private readonly context: ListContext,
    private readonly nest: (own: Sample[], all: Sample[], variable: string, region: Region) => Row,
  ) {
    const tails = samples.map((each) => each.tail)
    this.heads = samples.map((each) => each.head)
    this.fields = new Fields(variable, this.heads)
    this.list = new RuleList(head, tail)
    this.visit(head, this.heads, this.heads)
    if (isTag(tail, 'dd')) this.visit(tail!, tails, tails)
    else if (tail && !tails.at(-1))
      this.conditional.push({ own: tail, wanted: tails.map((each) => !each), step: 'remove' })
    if (this.fields.columns.size === 0) throw new Mismatch()
  }

  /** The rules for one item. A step that some lack goes with having a submenu, or with one of some `places` in the list. */
  rules(places: Condition[]): Expr[] {
    const lists = [...this.fields.columns].filter(([, values]) => values.some(Array.isArray))
    const tests = lists.map(([name, values]): Condition => [this.fields.read(name), values.map(Boolean)]).concat(places)
    const all = tests.concat(tests.map(([test, truths]) => [negated(test), truths.map((each) => !each)]))
    for (const group of groupsOf(this.conditional, ({ own, wanted, step }) => `${own.order} ${wanted} ${step}`)) {
      const { own, wanted, step } = group[0]!
      const [test] = all.find(([, truths]) => wanted.every((each, at) => each !== !truths[at])) ?? []
      if (!test) throw new Mismatch()
      this.list.add(own, js`${test} && ${named(step)}(...${group.flatMap(({ name }) => name ?? [])})`)
    }
    return [...this.list.rules(), ...this.nested]
  }

  private visit(own: Part, peers: Peers, parents: Peers): void {
    const present = peers.filter((peer) => peer !== undefined)
    const known = this.fields.columns.size
    const tagsOf = (part: Part): string => `${shownIn(part).map(({ node }) => node.tagName)}`
    const hasLooseText = present.some(hasOwnText)
    this.setAttributes(own, peers)
    this.setClasses(own, peers)

    if (hasLooseText && present.some((peer) => tagsOf(peer) !== tagsOf(own))) this.setMarkup(own, peers)
    else if (present.every((peer) => !tagsOf(peer))) this.setText(own, peers)
    else {
      const list = hasLooseText ? undefined : innerListIn(own, peers)
      const pairs = peers.map((peer) => peer && pairChildren(own, peer, list))
      const peersOf = (child: Part): Peers => pairs.map((pair) => pair?.get(child))
      for (const child of shownIn(own))
        if (child === list?.own[0]) this.repeat(list)
        else if (!list?.own.includes(child)) this.visit(child, peersOf(child), peers)
      if (hasLooseText) this.setOwnTexts(own, peers)
    }
    // A link may be a `<span>` or a `<button>` where it only opens a submenu.
    const name = present.find((peer) => !isTag(peer, own.node.tagName))?.node.tagName
    if (name)
      this.conditional.push({ own, wanted: peers.map((peer) => peer && isTag(peer, name)), step: 'rename', name })
    this.context.marks.addTo(this.list, [own], this.context.mockUp)
    if (present.length === parents.filter(Boolean).length) return
    const flags = peers.map((peer) => peer && true)
    const tells = [...this.fields.columns].slice(known).find(([, all]) => all.every((each, at) => !each === !peers[at]))
    const names = textNames(own, ['?']).map((each) => camelCase(`has ${each}`))
    this.list.keepIf(own, tells ? this.fields.read(tells[0]) : this.fields.add(names, flags))
  }

  private repeat({ own, lists }: InnerList): void {
    const name = innerListName(own)
    const variable = singularOf(name) === this.fields.variable ? 'child' : singularOf(name)
    const [mine, all] = [own, lists.flatMap((list) => list ?? [])].map((heads) => heads.map((head) => ({ head })))
    const { items, rules } = this.nest(mine!, all!, variable, this.list.region)
    const values = lists.map((list) => list && items.splice(0, list.length))
    this.nested.push(...rules(this.fields.add([camelCase(name)], values)))
  }

  private setAttributes(own: Part, peers: Peers): void {
    const { mends } = this.context
    const names = new Set(peers.flatMap((peer) => (peer ? attributesOf(peer.node).map(([name]) => name) : [])))
    for (const name of [...names].filter((each) => each !== 'class' && each !== 'aria-current')) {
      const value = mends.valueOf(own.node, name)
      const values = peers.map((peer) => peer && mends.valueOf(peer.node, name))
      const wanted = peers.map((peer, index) => peer && values[index] !== value)
      if (!wanted.includes(true) && !this.isContent(own, name, value)) continue
      // Scripts and drawings are no data.
      if (name.startsWith('on') || trailOf(own).some((each) => isTag(each, 'svg'))) throw new Mismatch()
      if (/^(?:role|data-|aria-)/.test(name) && values.every((each) => each === undefined || each === value)) {
        this.conditional.push({ own, wanted, step: 'removeAttr', name })
        continue
      }
      // A `#` stands as well for the author as for the post.
      const isMeant = name === 'href' && (!value?.startsWith('#') || isTag(own.parent, /^h\d$/))
      const field = this.fields.add(attributeNames(own, name), values, isMeant)
      const isOptional = peers.some((peer, index) => peer && values[index] === undefined)
      this.list.add(own, js`setAttr(${name}, ${isOptional ? js`${field} ?? null` : field})`)
    }
  }

  /** Of the classes in which samples differ, only an icon's name is data. */
  private setClasses(own: Part, peers: Peers): void {
    const classesIn = ({ node }: Part): string[] => looksOf(node, this.context.marks.has(own))
    const [mine, all] = [classesIn(own), peers.map((peer) => peer && classesIn(peer))]
    const isVarying = (name: string): boolean => all.some((each) => each && !each.includes(name))
    const varying = [...new Set(all.flatMap((each) => each ?? []))].filter(isVarying)
    for (const name of varying.filter((each) => !ICON.test(each))) {
      const wanted = all.map((each) => each && each.includes(name) !== mine.includes(name))
      this.conditional.push({ own, wanted, step: mine.includes(name) ? 'removeClass' : 'addClass', name })
    }
    const isIcon = (name: string): boolean => ICON.test(name) && isVarying(name)
    const icons = all.map((each) => each?.filter(isIcon).join(' ') || undefined)
    if (mine.some(isIcon)) this.list.add(own, js`removeClass(...${mine.filter(isIcon)})`)
    if (varying.some(isIcon)) this.list.add(own, js`addClass(${this.fields.add(['icon', 'otherIcon'], icons)})`)
  }

  /** Samples often share one link or one picture, and real items will not. */
  private isContent(own: Part, name: string, value: string | undefined): boolean {
    if (!value || /^\s*javascript:/i.test(value)) return false
    if (isTag(own, 'img')) return /^(?:src|srcset|alt)$/.test(name) && !/icon/i.test(getAttr(own.node, 'src') ?? '')
    const isFirst = this.heads.some((head) => partsIn(head, 'a')[0] === own) && !getAttr(own.node, 'role')
    return name === 'href' && isTag(own, 'a') && (!value.startsWith('#') || isFirst || isTag(own.parent, /^h\d$/))
  }

  /** Wording that all samples share, as "Read more" is, stays in the layout. */
  private setText(own: Part, peers: Peers): void {
    const values = peers.map((peer) => peer && collapse(textOf(peer.node.children.filter((child) => !isCue(child)))))
    const [names, shown] = [textNames(own, values), values.filter((value) => value !== undefined)]
    const hasOthers = [...this.fields.columns.keys()].some((name) => name !== 'url')
    const isFixed = /^(?:label|text|more)$/.test(names[0]!) && !isTag(own, 'p') && hasOthers
    const isHidden = isMatch(own.node, FOR_SCREEN_READERS)
    const isSame = shown.length > 1 && new Set(shown).size === 1
    if (!shown.some(Boolean) || (isSame && (isFixed || isHidden || !/[\p{L}\p{N}]/u.test(shown[0]!)))) return
    this.list.add(own, js`content(${this.fields.add(names, values)})`)
  }

  /** For text that has no element of its own, as the date has not in "by <a>…</a> on July 8". */
  private setOwnTexts(own: Part, peers: Peers): void {
    const values = ownTextsOf(own).map((sample, place) => {
      const texts = peers.map((peer) => peer && (ownTextsOf(peer).map(wordsIn)[place] ?? ''))
      if (texts.every((text) => text === undefined || text === wordsIn(sample))) return undefined
      let lead = LEAD.exec(wordsIn(sample))![0]
      while (texts.some((text) => text !== undefined && !text.startsWith(lead))) lead = lead.replace(/\S+ $/, '')
      const rests = texts.map((text) => text?.slice(lead.length))
      return joined([lead, this.fields.add(textNames(own, rests), rests)])
    })
    if (values.some(Boolean))
      this.list.add(own, values.length > 1 ? js`ownTexts(...${values})` : js`ownText(${values[0]})`)
  }

  /** For prose whose inline markup differs from sample to sample. */
  private setMarkup(own: Part, peers: Peers): void {
    // Blocks and classes belong in a layout, and markup from data has no file for a relative URL to start from.
    const isOfLayout = ({ node }: Part): boolean => ENDS_PARAGRAPH.has(node.tagName) || classesOf(node).length > 0
    const hasPath = ({ node }: Part): unknown => splitUrl(getAttr(node, 'href') ?? getAttr(node, 'src') ?? '')?.path
    const inside = peers.flatMap((peer) => (peer ? partsIn(peer).slice(1) : []))
    if (inside.some(isOfLayout) || inside.some(hasPath)) throw new Mismatch()
    const values = peers.map((peer) => peer && collapse(toHtml(peer.node.children)))
    const names = textNames(own, values).map((name) => `${name}Html`)
    this.list.add(own, js`content(markup(${this.fields.add(names, values)}))`)
  }
}
