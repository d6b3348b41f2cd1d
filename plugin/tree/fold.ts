import type { Element, ElementContent, Root, RootContent } from 'hast'
import type { MarkupSource } from './source.js'

/** The elements that somebody is looking for, as far as each can be told by itself. */
export interface SoughtElements {
  /** In lower case, if they all have one name. */
  readonly tagName: string | undefined
  /** The attributes that `matches` looks at, in lower case. */
  readonly attributeNames: readonly string[]
  matches(element: Element): boolean
}

/**
 * Stands for a node's children until somebody asks for them. To all other code, a folded node is ordinary hast. Only
 * the writer and the selectors look at the fold, so that what no rule touches is never made into objects.
 */
export interface Fold {
  /** The children, frozen. They are made once. */
  readonly children: RootContent[]
  /** Whether a sought element may be among them, at any depth. */
  holds(sought: SoughtElements): boolean
  /** Their HTML. What has an id or a URL of the site in it, or is written in a way of its own, is left to the writer. */
  write(writer: HoleWriter): string
  /**
   * The same children with some elements replaced, at any depth. `replace` is shown each outermost element that may be
   * sought, or may hold one that the fold knows nothing of, and gives nothing to leave it. A fold that cannot do this
   * gives nothing.
   */
  replacing(sought: readonly SoughtElements[], outer: Ancestry | undefined, replace: Replace): Fold | undefined
}

/** Writes what a fold cannot. */
export interface HoleWriter {
  nodes(nodes: readonly RootContent[]): string
  startTag(element: Element): string
  /** Whether a start tag with this one attribute may stay as it is, as most do. Then no element is made for it. */
  accepts(tagName: string, attribute: [name: string, value: string | true], tag: LazyTag): boolean
}

/** A start tag of a body, whose element is made if somebody asks. */
export interface LazyTag {
  readonly source: MarkupSource
  readonly element: Element
}

/** An element, and the elements that it is in. */
export interface Ancestry {
  readonly element: Element
  readonly parent: Ancestry | undefined
}

/** Gives the nodes that take an element's place. */
export type Replace = (ancestry: Ancestry) => readonly RootContent[] | undefined

/** A constructor that gives back its argument lets a subclass put a private field on a plain object. */
export class PrivateFieldHost {
  constructor(target: object) {
    return target
  }
}

// A spread would copy a symbol, and a WeakMap with an entry per node doubles the work of the garbage collector.
class Folded extends PrivateFieldHost {
  #fold: Fold | undefined

  constructor(node: object, fold: Fold) {
    super(node)
    this.#fold = fold
  }

  static foldOf(node: object): Fold | undefined {
    return #fold in node ? node.#fold : undefined
  }

  static readonly CHILDREN: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: Folded) {
      return this.#fold!.children
    },
    set(this: Folded, value: ElementContent[]) {
      Object.defineProperty(this, 'children', { value, writable: true })
      this.#fold = undefined
    },
  }
}

/** Gives a new node its children as a fold. */
export function withFold<Parent extends Element | Root>(node: Omit<Parent, 'children'>, fold: Fold): Parent {
  return Object.defineProperty(new Folded(node, fold), 'children', Folded.CHILDREN) as unknown as Parent
}

/** A node's fold, if it has one. */
export const foldOf: (node: object) => Fold | undefined = Folded.foldOf
