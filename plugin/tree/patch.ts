import type { Element, Nodes, Root, RootContent } from 'hast'
import { attributesOf, getAttr, withAttribute } from './attributes.js'
import { childrenOf, withChildren } from './children.js'
import { foldOf } from './fold.js'
import { getOrMake } from './get-or-make.js'
import { lineageOf } from './origin.js'
import { textOf } from './text-of.js'

type Parent = Element | Root

/** What became of one node. */
interface Change {
  /** The node as it was. */
  old: Nodes
  /** For text and comments, and for what is gone: the nodes in its place. */
  replacement?: RootContent[]
  /** An attribute that is gone has no value. */
  attributes?: [name: string, value: string | true | undefined][]
  before?: RootContent[]
  after?: RootContent[]
  /** What it gained while it had no children for that to stand beside. */
  inside?: RootContent[]
}

/**
 * The differences between some trees and changed versions of them. They can be applied to what rules have made of the
 * trees, so the rules need not see the changes. Where both change one thing, the rules win.
 */
export class Patches {
  /** By lineage. */
  private readonly changes = new Map<object, Change>()
  private readonly patched = new WeakMap<Nodes, Nodes>()

  /** Notes how a tree was changed. */
  add(old: Root, next: Root): void {
    this.compareChildren(old, next)
  }

  /** A tree with the changes to all its nodes made. */
  applyTo<Tree extends Parent>(tree: Tree): Tree {
    if (this.changes.size === 0) return tree
    if (!Object.isFrozen(tree)) return this.apply(tree)
    return getOrMake(this.patched, tree, () => this.apply(tree)) as Tree
  }

  private apply<Tree extends Parent>(tree: Tree): Tree {
    const change = this.changes.get(lineageOf(tree))
    let made: Parent = tree
    for (const [name, value] of change?.attributes ?? [])
      if (getAttr(made as Element, name) === getAttr(change!.old as Element, name))
        made = withAttribute(made as Element, name, value)
    if (foldOf(tree)) return made as Tree
    const old = childrenOf(tree)
    const children = old.length === 0 ? (change?.inside ?? []) : old.flatMap((child) => this.nodesFor(child))
    const isAsItWas = children.length === old.length && children.every((child, index) => child === old[index])
    return (isAsItWas ? made : withChildren(made, children)) as Tree
  }

  private nodesFor(node: RootContent): RootContent[] {
    const { replacement, before = [], after = [] } = this.changes.get(lineageOf(node)) ?? {}
    return [...before, ...(replacement ?? [node.type === 'element' ? this.applyTo(node) : node]), ...after]
  }

  private changeOf(old: Nodes): Change {
    return getOrMake(this.changes, lineageOf(old), () => ({ old }))
  }

  private compareChildren(oldParent: Parent, nextParent: Parent): void {
    const [olds, nexts] = [childrenOf(oldParent), childrenOf(nextParent)]
    if (olds.length === 0) {
      if (nexts.length > 0) this.changeOf(oldParent).inside = [...nexts]
      return
    }
    const partners = align(olds, nexts)
    let taken = 0
    olds.forEach((old, index) => {
      const partner = partners[index]
      if (partner === undefined) return void (this.changeOf(old).replacement = [])
      if (partner > taken) this.changeOf(old).before = nexts.slice(taken, partner)
      this.compare(old, nexts[partner]!)
      taken = partner + 1
    })
    if (taken < nexts.length) this.changeOf(olds.at(-1)!).after = nexts.slice(taken)
  }

  private compare(old: RootContent, next: RootContent): void {
    if (old.type !== 'element' || next.type !== 'element') {
      if (!isSame(traitsOf(old), traitsOf(next))) this.changeOf(old).replacement = [next]
      return
    }
    const gone = attributesOf(old).filter(([name]) => getAttr(next, name) === undefined)
    const set = attributesOf(next).filter(([name]) => getAttr(next, name) !== getAttr(old, name))
    if (gone.length + set.length > 0)
      this.changeOf(old).attributes = [...gone.map(([name]): [string, undefined] => [name, undefined]), ...set]
    this.compareChildren(old, next)
  }
}

/** For each old node, the index of the next one that it has become. The likest nodes are paired, and none change order. */
function align(olds: readonly RootContent[], nexts: readonly RootContent[]): (number | undefined)[] {
  const [oldTraits, nextTraits] = [olds.map(traitsOf), nexts.map(traitsOf)]
  if (oldTraits.length === nextTraits.length && oldTraits.every((traits, index) => isSame(traits, nextTraits[index]!)))
    return olds.map((_, index) => index)
  const likeness = (row: number, column: number): number => {
    const [old, next] = [olds[row]!, nexts[column]!]
    if (old.type !== next.type || (old as Element).tagName !== (next as Element).tagName) return 0
    if (old.type !== 'element') return isSame(oldTraits[row]!, nextTraits[column]!) ? 2 : 1
    const shared = oldTraits[row]!.filter((trait) => nextTraits[column]!.includes(trait))
    return 3 + 2 * shared.length
  }
  const best = Array.from({ length: olds.length + 1 }, () => new Int32Array(nexts.length + 1))
  for (let row = olds.length - 1; row >= 0; row--)
    for (let column = nexts.length - 1; column >= 0; column--)
      best[row]![column] = Math.max(
        best[row + 1]![column]!,
        best[row]![column + 1]!,
        best[row + 1]![column + 1]! + likeness(row, column),
      )
  let column = 0
  return olds.map((_, row) => {
    for (; column < nexts.length; column++) {
      const score = likeness(row, column)
      if (score > 0 && best[row]![column] === best[row + 1]![column + 1]! + score) return column++
      if (best[row]![column] === best[row + 1]![column]) break
    }
    return undefined
  })
}

/** What tells a node from its siblings. */
function traitsOf(node: RootContent): string[] {
  if (node.type !== 'element') return [node.type, 'value' in node ? node.value : '']
  const attributes = attributesOf(node).flatMap(([name, value]) => [name, `${name}=${value}`])
  return [
    `<${node.tagName}`,
    ...attributes,
    `${node.children.length} children`,
    `text ${textOf(node).trim().slice(0, 40)}`,
  ]
}

function isSame(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((trait, index) => trait === other[index])
}
