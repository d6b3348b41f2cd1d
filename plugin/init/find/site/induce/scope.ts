import type { Element } from 'hast'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import type { Variables } from '../../../plan/evaluate.js'
import { usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { Slot } from '../tags.js'

/** The variables that a rule had for one old page, or for one item on it. */
export type Subject = Variables

/** Something that a view could know. `read` evaluates it. */
interface Known<Value> {
  expr: Expr
  read(subject: Subject): Value
}

/** A text that a view could show. */
export interface Fact extends Known<string | undefined> {
  /** What to call an element that shows it. */
  name: string
  /** Whether it may be `undefined`. */
  isOptional?: boolean
  /** Whether one match is proof enough. A small number, say, counts only where it varies along with the page. */
  isTelling?: boolean
  /** The texts in which it counts though it is the same in all examples, as "1" does in "1 min read". */
  cue?: RegExp
  /** Whether it is markup, of which `read` gives the text. */
  isMarkup?: boolean
  /** Whether it serves a new page where the old pages have a text that starts as it does. */
  isSummary?: boolean
  /** Whether it serves a new page in any case, as a date in another form does. */
  standsIn?: boolean
  /** If it is markup: how many elements that has, or 2 for more. */
  elementsOf?(subject: Subject): number
}

/** A condition. */
export interface Test extends Known<unknown> {
  /** What it asks about. It is a reason only for an element that shows this. One with none is about a place. */
  about?: Expr
  /** For a field that may switch anything on or off: its name. */
  flag?: string
  /** Whether it tells a kind of page, which may well have a wording of its own. */
  isKind?: boolean
}

/** One item of a list: what it adds to the subject of the rules for it, and how its element is known. */
export interface Listed {
  variables: Variables
  url?: string
  /** What its element's text starts with. */
  title?: string
  /** All of that text, for an item whose link others share. */
  label?: string
  /** How many letters its element may have beside those. */
  mostMore?: number
  /** Whether its element links to no other item. */
  isAlone?: boolean
  /** For a group, such as a year's posts: the URL of its last item. */
  lastUrl?: string
  children: Listed[]
}

/** How an item's element is known. */
export type Marks = Omit<Listed, 'variables' | 'children'>

/** A list that a view could repeat a sample for. */
export interface ListSource extends Known<Listed[]> {
  /** What the code calls one item. */
  variable: string
  scope: Scope
  /** For items with `children`: whether one sample serves at every level, or pages and sections have one each. */
  nesting?: 'alike' | 'sections'
  /** Whether items may be different elements, as the current page is in a pager. */
  mayDiffer?: boolean
  /** Whether it is a field of front matter. An entry may have several, which look alike. */
  isField?: boolean
  /** What each item's element holds, if that is markup of the item's own. */
  inside?: Slot
  /** Whether a bare link may be an item, even where no page has two. */
  mayBeLone?: boolean
  /** For the user: what about it is a guess. */
  doubt?: string
}

/** All that the rules for some part of a page may use. */
export interface Scope {
  facts: Fact[]
  tests: Test[]
  lists: ListSource[]
  /** Lists that are made up for these very elements, such as a few later posts. */
  discover?(parents: readonly Example[]): ListSource[]
  /** Facts that are made up for these very texts, such as a date in their format. */
  fits: ((texts: Texts) => Fact[])[]
  /** The URL under which to keep what no rule explains. With none, the commonest is taken. */
  key?: Known<string>
  /** The few words around a text, which may say what it counts. */
  context?: string
  /** The entry, if what no rule explains can go into its own front matter. */
  entry?: Expr
  /** The URL of the page, which a link may be marked for. */
  url?: Known<string>
  /** The page's language, on a site that has several. */
  language?: Known<string>
}

/** Something that was built, and what it was built from. */
export interface Example<Built = Element> {
  built: Built
  subject: Subject
}

/** The texts that stand in one place, and whether something does. */
export type Texts = readonly Example<string>[]
export type Truths = readonly Example<boolean>[]

/** The traits of a fact that one match does not prove, and of one that may have no value. */
export const WEAK: Partial<Fact> = { isTelling: false }
export const OPTIONAL: Partial<Fact> = { isOptional: true }

/** A count of posts in a text, with what it calls one. */
export const COUNT: RegExp = /\b\d+\s+((?:\p{L}+\s+)?(?:post|article|entrie))s?\b/iu

/** What ends a text that was cut. */
export const ELLIPSIS: RegExp = /\s*(?:\[…\]|\[\.\.\.\]|\.\.\.|…)\s*$/

/** An expression of a plan. One that reads no more than one object is worked out once for each. */
export function known<Value>(plan: SitePlan, expr: Expr, convert = (value: unknown) => value as Value): Known<Value> {
  const values = new WeakMap<object, Value>()
  let names: string[] | undefined
  const read = (subject: Subject): Value => {
    names ??= [...usesOf(expr)].filter((name) => name in subject)
    const only = names.length === 0 ? expr : names.length === 1 && subject[names[0]!]
    const work = (): Value => convert(plan.valueOf(expr, subject))
    return only && typeof only === 'object' ? getOrMake(values, only, work) : work()
  }
  return { expr, read }
}

/** A scope while it is gathered. Of two facts or tests that fit as well, the earlier is taken. */
export class Stock implements Scope {
  readonly facts: Fact[] = []
  readonly tests: Test[] = []
  readonly lists: ListSource[] = []
  readonly fits: Scope['fits'] = []

  constructor(readonly plan: SitePlan) {}

  /** Adds facts of one name. One match proves each, unless their traits say otherwise. */
  shows(name: string, exprs: Expr | Expr[], traits: Partial<Fact> = {}): this {
    const toText = (value: unknown): string | undefined => {
      if (traits.isMarkup) return collapse(textOf(value as Element))
      return typeof value === 'string' || typeof value === 'number' ? collapse(String(value)) : undefined
    }
    for (const expr of [exprs].flat())
      this.facts.push({ ...known(this.plan, expr, toText), name, isTelling: true, ...traits })
    return this
  }

  /** Adds tests. */
  asks(exprs: Expr | Expr[], traits: Partial<Test> = {}): this {
    for (const expr of [exprs].flat()) this.tests.push({ ...known(this.plan, expr), ...traits })
    return this
  }

  /** Adds lists whose items are each the value of one variable. */
  repeats<Item>(exprs: Expr | Expr[], traits: Omit<ListSource, 'expr' | 'read'>, marksOf: (item: Item) => Marks): this {
    const { variable, scope, nesting } = traits
    const listed = (items: Item[], above: number[] = []): Listed[] =>
      items.map((item, index) => {
        const path = [...above, index + 1]
        const children = nesting ? listed((item as { children: Item[] }).children, path) : []
        return { ...marksOf(item), children, variables: { [variable]: item, index, path } }
      })
    for (const expr of [exprs].flat()) {
      const places = new Stock(this.plan).asks(nesting ? [] : [js`index === 0`, js`index === ${expr}.length - 1`])
      const own = { ...scope, tests: [...places.tests, ...scope.tests] }
      this.lists.push({ ...traits, ...known(this.plan, expr, (items) => listed(items as Item[])), scope: own })
    }
    return this
  }
}

/** The facts of a scope, after those that it makes up for some texts. */
export function factsFor({ fits, facts }: Scope, texts: Texts): Fact[] {
  return [...fits.flatMap((fit) => fit(texts)), ...facts]
}

/** The same examples with something else for what was built. */
export function asExamples<From, To>(
  all: readonly Example<From>[],
  change: (built: From, at: number) => To,
): Example<To>[] {
  return all.map(({ built, subject }, index) => ({ subject, built: change(built, index) }))
}
