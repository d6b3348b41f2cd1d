import { claim } from '../../code/names.js'
import type { Item } from './plan.js'

/** One value for each sample. */
type Column = readonly Item[string][]

/** Thrown when samples differ in a way that no plain rule can express. */
export class Mismatch extends Error {}

/** The data of a list, gathered a column at a time. */
export class Fields {
  readonly items: Item[]
  private readonly columns = new Map<string, string>()
  private readonly taken = new Set(['constructor', 'toString', 'valueOf'])

  /** `variable` is what the code calls one item. `titles` has each sample's heading. */
  constructor(
    readonly variable: string,
    private readonly titles: Column,
  ) {
    this.items = titles.map(() => ({}))
  }

  /** Every field's name. */
  get names(): string[] {
    return [...this.columns.values()]
  }

  /**
   * The field that holds these values. Two places that always agree, as a title and its image's `alt` may, share one.
   * Where all samples have one value that may be chance, unless `isMeant`.
   */
  add(names: readonly string[], values: Column, isMeant = false): string {
    const isConstant = new Set(values.filter((value) => value !== undefined)).size < 2
    const key = JSON.stringify([values, isConstant && !isMeant ? this.columns.size : -1])
    let name = this.columns.get(key)
    // The `alt` comes first in a teaser, but it is the heading that should name what they share.
    const isTitle = !isConstant && values.every((value, index) => value === this.titles[index])
    if (!name) this.columns.set(key, (name = claim(this.taken, isTitle ? ['title'] : names, '')))
    values.forEach((value, index) => value !== undefined && (this.items[index]![name] = value))
    return name
  }

  /** The code that reads a field, with a fallback if some item lacks it. */
  code(name: string, fallback?: string): string {
    const isOptional = fallback && this.items.some((item) => item[name] === undefined)
    return `${this.variable}.${name}${isOptional ? ` ?? ${fallback}` : ''}`
  }
}

/** The members of the TypeScript type of some items. */
export function membersOf(items: readonly Item[]): string[] {
  return [...new Set(items.flatMap(Object.keys))].map((name) => {
    const values = items.map((item) => item[name]).filter((value) => value !== undefined)
    const type = Array.isArray(values[0])
      ? `{ ${membersOf((values as Item[][]).flat()).join('; ')} }[]`
      : typeof values[0]
    return `${name}${values.length < items.length ? '?' : ''}: ${type}`
  })
}
