import { getOrMake } from '../../../../tree/get-or-make.js'
import { named, type Expr } from '../../../plan/expression.js'
import { asSentence } from '../../../plan/helpers.js'
import { camelCase, claim } from '../../../plan/names.js'
import { typeOf } from '../../../plan/print.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { Item } from './fields.js'
import type { List } from './plan-list.js'

/** The data files of a theme's lists. Lists with the same items share one, whatever their markup. */
export class ListFiles {
  readonly all: { path: string; value: Item[] }[] = []
  /** Each file's name, and those of its constant and its type, by its items. */
  private readonly known = new Map<string, [file: string, constant: string, type: string]>()
  private readonly taken = new Set(['site'])

  /** `gone` are the URLs of the pages that the site will not have. */
  constructor(
    private readonly plan: SitePlan,
    private readonly gone: ReadonlySet<string>,
  ) {}

  /** The rules of a list, for a module. Data that several modules use is loaded by one of its own. */
  use(list: List, module: string): { name: string; rules: Expr[] } {
    const isMenu = list.items.some(({ url }) => String(url).startsWith('/'))
    const key = JSON.stringify([isMenu || list.names[0], list.items])
    const [file, ...names] = getOrMake(this.known, key, () => this.define(list, module))
    for (const definition of names.map((name) => this.plan.definitions.get(name)!))
      if (definition.module !== module) definition.module = `shared/${file}`
    return { name: file, rules: list.rules(named(names[0])) }
  }

  private define({ names, variable, items }: List, module: string): [string, string, string] {
    const { plan } = this
    const file = claim(this.taken, names)
    const own = camelCase(file) + (file.match(/\d+/g)?.join('_') ?? '')
    const constant = plan.claim(own === variable ? `${own}s` : own, `${own}List`)
    const single = variable === 'item' ? `${file} item` : file.replace(/[a-z]+(?=[\d-]*$)/, variable)
    const title = asSentence(camelCase(single)) + constant.replace(/^\D+/, '')
    const type = plan.claim(title, `${title}Data`)
    const data = { path: `${file}.yaml`, value: withoutLinksTo(this.gone, items) }
    plan.defineType(type, module, typeOf(items))
    plan.defineData(constant, module, data.path, data.value, `${type}[]`)
    this.all.push(data)
    return [file, constant, type]
  }
}

/** A list's data, less the items that lead to pages which are gone. */
function withoutLinksTo(gone: ReadonlySet<string>, items: readonly Item[]): Item[] {
  const isGone = (url: unknown): boolean => typeof url === 'string' && gone.has(url.replace(/[?#].*/, ''))
  return items.flatMap<Item>((item) => {
    const kept = { ...item }
    for (const [name, value] of Object.entries(item))
      kept[name] = Array.isArray(value) ? withoutLinksTo(gone, value) : isGone(value) ? '#' : value
    if (!Array.isArray(item.links) || !Array.isArray(kept.links) || item.title) return isGone(item.url) ? [] : kept
    // An item of a menu stays for the sake of its submenu, and goes with it if it leads nowhere itself.
    const [first] = kept.links
    if (first) return isGone(item.url) ? { ...kept, url: first.url } : kept
    return item.links.length > 0 && !String(kept.url).startsWith('/') ? [] : kept
  })
}
