import { member, named, type Expr } from '../../../plan/expression.js'
import { partsIn, wordsIn, type Part } from '../parts.js'

/** What is read from one sample. */
export interface Item {
  [field: string]: string | boolean | Item[] | undefined
}

/** One value for each sample. */
type Column = readonly Item[string][]

/** Thrown when samples differ in a way that no plain rule can express. */
export class Mismatch extends Error {}

/** The data of a list, gathered a column at a time. */
export class Fields {
  readonly items: Item[]
  /** Each field's values, by its name. */
  readonly columns: Map<string, Column> = new Map()

  /** `variable` is what the code calls one item. */
  constructor(
    readonly variable: string,
    private readonly samples: readonly Part[],
  ) {
    this.items = samples.map(() => ({}))
  }

  /**
   * The field that holds these values. Two places that always agree, as a title and its image's `alt` may, share one.
   * Where all samples have one value that may be chance, unless `isMeant`.
   */
  add(names: readonly string[], values: Column, isMeant = false): Expr {
    const isConstant = new Set(values.filter((value) => value !== undefined)).size < 2
    const agrees = (column: Column): boolean => values.every((value, index) => value === column[index])
    const [known] = (isConstant && !isMeant ? undefined : [...this.columns].find(([, each]) => agrees(each))) ?? []
    // The `alt` comes first in a teaser, but it is the heading that should name what they share.
    const titles = this.samples.map((each) => partsIn(each, /^h\d$/).map(wordsIn)[0])
    const all = !isConstant && agrees(titles) ? ['title', ...names] : names
    const name = known ?? all.find((each) => !this.columns.has(each) && !(each in {}))
    // Samples with more fields than there are names for are parts of a page, rather than items of a list.
    if (!name) throw new Mismatch()
    this.columns.set(name, values)
    values.forEach((value, index) => value !== undefined && (this.items[index]![name] = value))
    return this.read(name)
  }

  /** A field of the item. */
  read(name: string): Expr {
    return member(named(this.variable), name)
  }
}
