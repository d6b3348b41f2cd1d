import type { Element } from 'hast'
import { repeat } from '../../rules/nesting-steps.js'
import { remove } from '../../rules/node-steps.js'
import { Scope } from '../../rules/scope.js'
import { elementsFrom, holdsElement, type Spot } from '../../tree/outline.js'
import type { Region } from '../../tree/selector.js'
import { stableSelector } from '../../tree/stable-selector.js'
import { attributeSteps, type ListContext } from './attribute-fields.js'
import { Fields, Mismatch } from './fields.js'
import type { Mends } from './mends.js'
import { camelCase, listNames, singularOf, textNames } from './names.js'
import { listCode, rulesCode, toRules, type Item, type PlannedRule, type PlannedStep } from './plan.js'
import { isSameKind, runsIn, type Sample } from './samples.js'
import { gapsOf, looseTextSteps, markupSteps, textSteps, type Peers } from './text-fields.js'

/** More than this, and the samples are parts of a page rather than items of a list. */
const MOST_FIELDS = 14

/** Works out the data of some samples, and the rules that make each of them from one, the prototype. */
export class ItemPlan {
  readonly fields: Fields
  readonly rules: PlannedRule[] = []
  private readonly context: ListContext
  private readonly region: Region

  /** Throws a `Mismatch` if there are no such rules. */
  constructor(prototype: Sample, samples: readonly Sample[], variable: string, mends: Mends, url: string) {
    const { head, tail } = prototype
    const links = samples.map((sample) => {
      const link = elementsFrom([sample.head]).find(({ node }) => node.tagName === 'a')
      return link && mends.valueOf(link.node, 'href')
    })
    this.fields = new Fields(variable, samples.length)
    this.context = { fields: this.fields, mends, url, links }
    this.region = Scope.of(head, tail ? tail.index - head.index : 0).region
    this.visit(
      head,
      samples.map((sample) => sample.head),
      samples.length,
    )
    if (tail?.node.tagName === 'dd')
      this.visit(
        tail,
        samples.map((sample) => sample.tail),
        samples.length,
      )
    const count = this.fields.names.length
    if (count === 0 || (count > MOST_FIELDS && head.node.tagName !== 'tr')) throw new Mismatch()
  }

  /** The selector of some of the prototype's elements. */
  selectorOf(spots: Spot<Element>[]): string {
    const selector = spots[0] === this.region.anchors[0] ? ':scope' : stableSelector(spots, this.region)
    if (!selector) throw new Mismatch()
    return selector
  }

  private visit(own: Spot<Element>, peers: Peers, parentCount: number): void {
    const { fields } = this
    const present = peers.filter((peer) => peer !== undefined)
    const place = this.rules.length
    const isIcon = own.node.tagName === 'svg'
    const steps = isIcon
      ? []
      : attributeSteps(
          own.node,
          peers.map((peer) => peer?.node),
          this.context,
        )
    const tagsOf = (spot: Spot): string =>
      spot.children
        .filter(holdsElement)
        .map(({ node }) => node.tagName)
        .join()
    const hasLooseText = present.some((peer) => gapsOf(peer).some(Boolean))

    if (isIcon) steps.push(...markupSteps(own, peers, fields))
    else if (present.every((peer) => !tagsOf(peer))) steps.push(...textSteps(own, peers, fields))
    else if (hasLooseText && present.some((peer) => tagsOf(peer) !== tagsOf(own)))
      steps.push(...markupSteps(own, peers, fields))
    else if (hasLooseText || !this.visitList(own, peers)) {
      const pairs = peers.map((peer) => peer && pairChildren(own, peer))
      for (const child of own.children.filter(holdsElement))
        this.visit(
          child,
          pairs.map((pair) => pair?.get(child)),
          present.length,
        )
      if (hasLooseText) steps.push(...looseTextSteps(own, peers, fields))
    }
    const all = present.length < parentCount ? this.removable(own, peers, steps) : steps
    if (all.length > 0) this.rules.splice(place, 0, { selector: this.selectorOf([own]), steps: all })
  }

  /** Plans a list within each sample, such as a teaser's tags, if that is all that an element holds. */
  private visitList(own: Spot<Element>, peers: Peers): boolean {
    const lists = peers.map((peer) => peer?.children.filter(holdsElement).map((head) => ({ head, tail: undefined })))
    const heads = own.children.filter(holdsElement)
    const samples = lists.flatMap((list) => list ?? [])
    const isList = (peer: Spot | undefined, index: number): boolean =>
      !peer || lists[index]!.length < 2 || runsIn(peer)[0]?.length === lists[index]!.length
    const [first] = heads
    if (!first || !lists.some((list) => list && list.length > 1) || !peers.every(isList)) return false
    if (
      !/^(li|a|img|span)$/.test(first.node.tagName) ||
      samples.some(({ head }) => head.node.tagName !== first.node.tagName)
    )
      return false
    if (first.node.tagName === 'span' && !samples.every(({ head }) => isSameKind(head.node, first.node))) return false

    const name = listNames(first, '')[0]!
    const variable = singularOf(name) === this.fields.variable ? `${this.fields.variable}Part` : singularOf(name)
    const inner = new ItemPlan(
      { head: first, tail: undefined },
      samples,
      variable,
      this.context.mends,
      this.context.url,
    )
    const items = [...inner.fields.items]
    const field = this.fields.add(
      [camelCase(name)],
      lists.map((list) => list && items.splice(0, list.length)),
    )
    const step: PlannedStep = {
      code: `repeat(${this.fields.code(field)}, (${variable}) => ${listCode(rulesCode(inner.rules))})`,
      make: (item, url) => repeat(item[field] as Item[] | undefined, (each) => toRules(inner.rules, each, url)),
    }
    this.rules.push({ selector: this.selectorOf(heads), steps: [step] })
    return true
  }

  /** The steps for an element that only some samples have. */
  private removable(own: Spot<Element>, peers: Peers, steps: PlannedStep[]): PlannedStep[] {
    const { fields } = this
    const tells = (name: string): boolean =>
      fields.items.every((item, index) => Boolean(item[name]) === Boolean(peers[index]))
    const flag = (): string =>
      fields.add(
        [camelCase(`has ${textNames(own, ['?'])[0]}`)],
        peers.map((peer) => (peer ? true : undefined)),
      )
    const field = fields.names.findLast(tells) ?? flag()
    const code = fields.code(field)
    const [only] = steps
    if (!only || steps.length > 1)
      return [...steps, { code: `!${code} && remove()`, make: (item) => !item[field] && remove() }]
    return [
      {
        code: `${code} ? ${only.code.replace(`${code} ?? null`, code)} : remove()`,
        make: (item, url) => (item[field] ? only.make(item, url) : remove()),
      },
    ]
  }
}

/** Finds each child of a sample's element among the prototype's, in order. */
function pairChildren(own: Spot, peer: Spot): Map<Spot, Spot<Element>> {
  const pairs = new Map<Spot, Spot<Element>>()
  const children = peer.children.filter(holdsElement)
  let left = own.children.filter(holdsElement)
  for (const [index, child] of children.entries()) {
    const reach = left.slice(0, Math.max(0, left.length - (children.length - index - 1)))
    const match =
      reach.find(({ node }) => isSameKind(node, child.node)) ??
      reach.find(({ node }) => node.tagName === child.node.tagName)
    if (!match) throw new Mismatch()
    pairs.set(match, child)
    left = left.slice(left.indexOf(match) + 1)
  }
  return pairs
}
