import { indent, quote } from '../../code/literals.js'
import { camelCase, claim } from '../../code/names.js'
import { membersOf } from './fields.js'
import type { List } from './plan-list.js'
import { rulesCode } from './plan.js'
import type { NamedList } from './share-lists.js'

/** The code for the lists of one module, which loads each data file once. */
export class ListCode {
  readonly declarations: string[] = []
  private readonly variables = new Map<string, string>()
  private readonly types = new Set(['Rules'])

  constructor(private readonly lists: ReadonlyMap<List, NamedList>) {}

  /** The rules of a list. Its data is then among the declarations. */
  rulesOf(list: List): string[] {
    const { name: file } = this.lists.get(list)!
    if (!this.variables.has(file)) this.declare(list, file)
    return rulesCode(list.rules(this.variables.get(file)!))
  }

  private declare(list: List, file: string): void {
    const variable = identifierOf(file) === list.variable ? `${list.variable}s` : identifierOf(file)
    const one = identifierOf(
      list.variable === 'item' ? `${file}-item` : file.replace(/[a-z]+(?=(-\d+)?$)/, list.variable),
    )
    const type = claim(this.types, [one[0]!.toUpperCase() + one.slice(1)], '')
    const load = `const ${variable} = await load<${type}[]>(${quote(`${file}.yaml`)})`
    this.variables.set(file, variable)
    this.declarations.push(`interface ${type} {\n${indent(membersOf(list.items).join('\n'))}\n}\n\n${load}`)
  }
}

/** What code calls the thing in a file of some name. */
export function identifierOf(name: string): string {
  return camelCase(name) + (/\d+/.exec(name)?.[0] ?? '')
}
