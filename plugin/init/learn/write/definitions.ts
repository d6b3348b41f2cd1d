import { mentions } from '../../code/module.js'

/** What `site/content.ts` may hold, by the name that each piece gives. Only what the other modules use is written. */
export class Definitions {
  private readonly all = new Map<string, string>()
  private readonly exported = new Set<string>()

  /** Adds a piece. It may use those that were added before it. `comment` is its doc comment. */
  add(name: string, code: string, comment?: string): void {
    this.all.set(name, comment ? `/** ${comment} */\n${code}` : code)
  }

  /** The names that some code needs, as an import lists them. */
  neededBy(code: string): string[] {
    const names = [...this.all.keys()].filter((name) => mentions(code, name)).sort()
    for (const name of names) this.exported.add(name)
    const isType = (name: string): boolean => /^[A-Z][a-z]/.test(name)
    return [...names.filter((name) => !isType(name)), ...names.filter(isType).map((name) => `type ${name}`)]
  }

  /** The pieces that were needed, and those that they need. */
  code(): string[] {
    const used = new Set(this.exported)
    for (const name of used)
      for (const other of this.all.keys()) if (mentions(this.all.get(name)!, other)) used.add(other)
    return [...this.all]
      .filter(([name]) => used.has(name))
      .map(([name, code]) =>
        this.exported.has(name) ? code.replace(/^(?=const|function|type|interface)/m, 'export ') : code,
      )
  }
}
