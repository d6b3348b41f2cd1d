import type { Root } from 'hast'
import * as creasework from '../../index.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { evaluate, type Variables } from './evaluate.js'
import { named, toExpr, type Expr, type Value } from './expression.js'
import * as helpers from './helpers.js'
import { js } from './js.js'
import { claim, KEYWORDS } from './names.js'
import { typeOf } from './print.js'

/** Something that a module of `site/` declares. */
export interface Definition {
  /** The module's path in `site/`, without `.ts`. If that is one of the plan's files, it declares the name itself. */
  module: string
  /** A constant's value, or the code of a type. */
  value: Expr | string
  /** A constant's type. */
  type?: string | undefined
  comment?: string | undefined
  /** The file of `data/` that it reads. */
  data?: { path: string; value: unknown } | undefined
}

/** A file of the site: its text, a mock-up that we made, or the path of a file to copy. */
type PlannedFile = string | { tree: Root } | { source: string; tree?: Root }

/** The types that a module may import from Creasework. */
export const CORE_TYPES: readonly string[] =
  'Content DialectEntry Element Entry Layout NavigationItem NestedHeading Page Rule Rules Step Term Use'.split(' ')

/** The type of a table of texts, in which a key may be missing. */
export const TEXTS = 'Partial<Record<string, string>>'

const GLOBALS = { undefined, Infinity, Math, Object, JSON, String, Number, Boolean, encodeURIComponent }
const KNOWN: Variables = { ...GLOBALS, ...creasework, ...helpers }
/** What rules call their variables. */
const VARIABLES = `entry frame heading index item layout link month numbered other page part path period post term url
  version word year`.split(/\s+/)

/**
 * A site that is yet to be written: its mock-ups, its data and its views. Every finder fills one. A name is the same in
 * all modules, and only what the views come to use is written.
 */
export class SitePlan {
  /** By their paths in the site. */
  readonly files: Map<string, PlannedFile> = new Map()
  readonly definitions: Map<string, Definition> = new Map()
  /** What each view module exports, by its path in `site/`, without `.view.ts`. */
  readonly views: Map<string, Expr> = new Map()
  /** The definitions and helpers that the modules among `files` import. They are written though no view uses them. */
  readonly imported: Set<string> = new Set()
  private readonly values = new Map<string, unknown>()
  /** What some names stand for while the plan is tried, where only a running site could work that out. */
  readonly supposed: Map<string, unknown> = new Map()
  private readonly taken = new Set([...Object.keys(KNOWN), ...VARIABLES, ...KEYWORDS, ...CORE_TYPES])

  /** The first of some names that nothing has, or else the last with a number. It is then taken. */
  claim(...names: string[]): string {
    return claim(this.taken, names, '')
  }

  /** Declares a constant, or declares it anew. One that awaits something is given the value that it is `known` to have. */
  define(name: string, { value, known, ...rest }: Omit<Definition, 'value'> & { value: Value; known?: unknown }): Expr {
    this.taken.add(name)
    this.definitions.set(name, { ...rest, value: toExpr(value) })
    this.values.delete(name)
    if (known !== undefined) this.supposed.set(name, known)
    return named(name)
  }

  /** Declares a type. */
  defineType(name: string, module: string, code: string, comment?: string): void {
    this.taken.add(name)
    this.definitions.set(name, { module, value: code, comment })
  }

  /** Declares a constant that loads a YAML or JSON file of `data/`. The file is written with the value as it is by then. */
  defineData(name: string, module: string, path: string, known: unknown, type?: string, comment?: string): Expr {
    const call: Expr = { kind: 'call', of: named('load'), items: [toExpr(path)], type: type ?? typeOf([known]) }
    return this.define(name, { module, value: js`await ${call}`, known, comment, data: { path, value: known } })
  }

  /** The expression for a mock-up, by its path in the site. A module that uses it imports it. */
  layout(path: string): Expr {
    return named(path)
  }

  /** What an expression gives in this site. */
  valueOf<Result = unknown>(expr: Expr, variables: Variables = {}): Result {
    return evaluate(expr, variables, this.lookUp) as Result
  }

  /** Forgets what was worked out from the definitions, for when one that others use has changed. */
  forget(): void {
    this.values.clear()
  }

  private readonly lookUp = (name: string): unknown => {
    if (this.supposed.has(name)) return this.supposed.get(name)
    const [definition, file] = [this.definitions.get(name), this.files.get(name)]
    if (definition) return getOrMake(this.values, name, () => this.valueOf(definition.value as Expr))
    if (typeof file === 'object') return file.tree
    if (Object.hasOwn(KNOWN, name)) return KNOWN[name]
    throw new ReferenceError(`The plan has no \`${name}\``)
  }
}
