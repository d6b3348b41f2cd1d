import type { Element } from 'hast'
import { RuleScope } from '../../../rules/apply/scope.js'
import { repeat } from '../../../rules/steps/nesting-steps.js'
import { remove, rename } from '../../../rules/steps/node-steps.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import type { Region } from '../../../select/region.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import type { Mends } from '../mends.js'
import { attributeSteps, type ListContext } from './attribute-fields.js'
import { textNames } from './field-names.js'
import { Fields, Mismatch } from './fields.js'
import { innerListName } from './list-names.js'
import { camelCase, singularOf } from '../../code/names.js'
import { innerListIn, pairChildren, type InnerList, type Peers } from './peers.js'
import { listCode, quote } from '../../code/literals.js'
import { rulesCode, toRules, type Item, type PlannedRule, type PlannedStep } from './plan.js'
import type { Sample } from './samples.js'
import { gapsOf, looseTextSteps, markupSteps, textSteps } from './text-fields.js'

/** With more than this, or a fourth of one name, the samples are parts of a page rather than items of a list. */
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
    const firstIn = (tag: RegExp): (Element | undefined)[] =>
      samples.map((sample) => elementsFrom([sample.head]).find(({ node }) => tag.test(node.tagName))?.node)
    const links = firstIn(/^a$/).map((link) => link && mends.valueOf(link, 'href'))
    this.fields = new Fields(
      variable,
      firstIn(/^h\d$/).map((heading) => heading && collapse(textOf(heading))),
    )
    this.context = { fields: this.fields, mends, url, links }
    this.region = RuleScope.of(head, tail ? tail.index - head.index : 0).region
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
    const { names } = this.fields
    const isSprawling = names.length > MOST_FIELDS || names.some((name) => name.endsWith('4'))
    if (names.length === 0 || (isSprawling && head.node.tagName !== 'tr')) throw new Mismatch()
  }

  /** The selector of some of the prototype's elements. */
  selectorOf(spots: NodeSpot<Element>[]): string {
    const selector = spots[0] === this.region.anchors[0] ? ':scope' : stableSelector(spots, this.region)
    if (!selector) throw new Mismatch()
    return selector
  }

  private visit(own: NodeSpot<Element>, peers: Peers, parentCount: number): void {
    const { fields } = this
    const present = peers.filter((peer) => peer !== undefined)
    const [place, known] = [this.rules.length, fields.names.length]
    const isIcon = own.node.tagName === 'svg'
    const steps = isIcon
      ? []
      : attributeSteps(
          own,
          peers.map((peer) => peer?.node),
          this.context,
        )
    const tagsOf = (spot: NodeSpot): string =>
      spot.children
        .filter(holdsElement)
        .map(({ node }) => node.tagName)
        .join()
    const hasLooseText = present.some((peer) => gapsOf(peer).some(Boolean))

    if (isIcon) steps.push(...markupSteps(own, peers, fields))
    else if (present.every((peer) => !tagsOf(peer))) steps.push(...textSteps(own, peers, fields))
    else if (hasLooseText && present.some((peer) => tagsOf(peer) !== tagsOf(own)))
      steps.push(...markupSteps(own, peers, fields))
    else {
      const list = hasLooseText ? undefined : innerListIn(own, peers)
      const pairs = peers.map((peer) => peer && pairChildren(own, peer, list))
      for (const child of own.children.filter(holdsElement)) {
        if (child === list?.own[0]) this.visitList(list)
        else if (!list?.own.includes(child))
          this.visit(
            child,
            pairs.map((pair) => pair?.get(child)),
            present.length,
          )
      }
      if (hasLooseText) steps.push(...looseTextSteps(own, peers, fields))
    }
    steps.push(...this.renaming(own, peers))
    const all = present.length < parentCount ? this.removable(own, peers, steps, fields.names.slice(known)) : steps
    if (all.length > 0) this.rules.splice(place, 0, { selector: this.selectorOf([own]), steps: all })
  }

  /** The step for a link that some samples have as a `<span>` or a `<button>`. */
  private renaming(own: NodeSpot<Element>, peers: Peers): PlannedStep[] {
    const tags = peers.map((peer) => peer?.node.tagName)
    if (tags.every((tag) => !tag || tag === own.node.tagName)) return []
    const field = this.fields.add(
      ['tag'],
      tags.map((tag) => (tag === 'a' ? undefined : tag)),
    )
    return [
      {
        code: `rename(${this.fields.code(field, quote('a'))})`,
        make: (item) => rename((item[field] as string) ?? 'a'),
      },
    ]
  }

  private visitList({ own, lists }: InnerList): void {
    const samples = lists.flatMap((list) => list ?? []).map((head) => ({ head, tail: undefined }))
    const name = innerListName(own)
    const variable = singularOf(name) === this.fields.variable ? 'part' : singularOf(name)
    // A submenu's first item seldom has the submenu that a later one has.
    const nesting = own.find((spot) =>
      spot.children.some((child) => holdsElement(child) && child.node.tagName === 'ul'),
    )
    const inner = new ItemPlan(
      { head: nesting ?? own[0]!, tail: undefined },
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
    const selector = this.selectorOf(own)
    if (!nesting || nesting === own[0]) this.rules.push({ selector, steps: [step] })
    else
      this.rules.push(
        { selector: `${selector}:not(:has(> ul))`, steps: [{ code: 'remove()', make: remove }] },
        { selector: `${selector}:has(> ul)`, steps: [step] },
      )
  }

  /** The steps for an element that only some samples have. */
  private removable(own: NodeSpot<Element>, peers: Peers, steps: PlannedStep[], ownFields: string[]): PlannedStep[] {
    const { fields } = this
    const tells = (name: string): boolean =>
      fields.items.every((item, index) => Boolean(item[name]) === Boolean(peers[index]))
    const flag = (): string =>
      fields.add(
        [camelCase(`has ${textNames(own, ['?'])[0]}`)],
        peers.map((peer) => (peer ? true : undefined)),
      )
    const field = ownFields.find(tells) ?? flag()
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
