import { indent } from '../../code/literals.js'
import { claim } from '../../code/names.js'
import type { Leftover } from '../induce/plan.js'

/** What no rule explains, as one table. */
export class AsBuilt {
  /** The values by URL and by name. */
  readonly data: Record<string, Record<string, string | boolean>> = {}
  /** How many URLs have each name. */
  readonly counts: Map<string, number> = new Map()
  private readonly names = new Map<string, string>()
  private readonly members: string[] = []

  constructor(leftovers: readonly Leftover[]) {
    const taken = new Set<string>()
    for (const { mark, name: wanted, values } of leftovers) {
      // A teaser and a page may have left the same over.
      const fits = (name: string): boolean => [...values].every(([url, value]) => this.data[url]?.[name] === value)
      const name =
        (taken.has(wanted) && this.counts.get(wanted) === values.size && fits(wanted) && wanted) ||
        claim(taken, [wanted], '')
      this.names.set(mark, name)
      if (!this.counts.has(name)) this.members.push(`${name}?: ${typeof [...values.values()][0]}`)
      this.counts.set(name, values.size)
      for (const [url, value] of values) (this.data[url] ??= {})[name] = value
    }
  }

  /** The type of one URL's values. */
  get type(): string {
    return `interface AsBuilt {\n${indent(this.members.join('\n'))}\n}`
  }

  /** Some code with each value's name in the place of its mark. */
  named(code: string): string {
    return code.replace(/leftover\d+_/g, (mark) => this.names.get(mark)!)
  }
}
