import { indent, listCode, quote } from '../../code/literals.js'
import { moduleCode } from '../../code/module.js'
import { camelCase, claim, tellingWordsOf } from '../../code/names.js'
import type { SiteFolder } from '../../site-folder.js'
import { layoutCode } from '../layout-code.js'
import { identifierOf, ListCode } from '../lists/list-code.js'
import { joinedCode, rulesCode, type PlannedRule } from '../lists/plan.js'
import { listsOf, type NamedList } from '../lists/share-lists.js'
import type { List } from '../lists/plan-list.js'
import { ownTextImports } from '../own-text.js'
import type { MockUp } from '../theme.js'
import { landmarkOf } from './landmarks.js'
import { HERE } from './marks.js'
import type { Frame } from './plan-frame.js'
import type { Part } from './plan-part.js'

/** `site/frame.ts`, and the code with which a view uses it. */
export class FrameModule {
  private readonly names = new Map<Part, string>()
  /** The parts of `frame`: those that the most pages have together. Any other page takes its parts one by one. */
  private readonly usual: Part[]

  constructor(
    private readonly frame: Frame,
    private readonly mockUps: readonly MockUp[],
    private readonly lists: ReadonlyMap<List, NamedList>,
  ) {
    const taken = new Set([...lists.values()].map(({ name }) => identifierOf(name)))
    for (const part of frame.parts) this.names.set(part, claim(taken, namesFor(part), ''))
    const sets = mockUps.map((mockUp) => this.partsOf(mockUp))
    const worth = (set: Part[]): number => set.length * sets.filter((each) => includesAll(each, set)).length
    this.usual = sets.toSorted((a, b) => worth(b) - worth(a))[0] ?? []
  }

  /** The rules of a mock-up's view, and the names that they import. `current` is the code of the URL to mark. */
  useIn(mockUp: MockUp, current: string): { names: string[]; rules: string[] } {
    const calls = [
      ...(this.hasUsual(mockUp) ? [{ name: 'frame', parts: this.usual }] : []),
      ...this.singlesOf(mockUp).map((part) => ({ name: `${this.names.get(part)}Rules`, parts: [part] })),
    ]
    const rules = calls.map(({ name, parts }) => `...${name}${marks(parts) ? `(${current})` : ''}`)
    for (const { selector, uses } of this.partsOf(mockUp)) {
      const { changes } = uses.find((use) => use.mockUp === mockUp)!
      const steps = changes.find((rule) => rule.selector === ':scope')?.steps ?? []
      const inner = rulesCode(changes.filter((rule) => rule.selector !== ':scope'))
      if (steps.length > 0) rules.push(...rulesCode([{ selector, steps }]))
      if (inner.length > 0) rules.push(`[${quote(selector)}, (shared) => transform(shared, ${listCode(inner)})]`)
    }
    return { names: calls.map(({ name }) => name), rules }
  }

  /** Writes the module, if there is anything to share. `fields` are those of `data/site.yaml`. */
  write(site: SiteFolder, fields: readonly string[]): void {
    const { parts } = this.frame
    const data = new ListCode(this.lists)
    const taken = new Set<string>()
    const layouts = new Map(
      [...new Set(parts.map(({ source }) => source))].map((source, index) => {
        const name = index === 0 ? 'layout' : `${identifierOf(source.name).replace(/^\d+/, '') || 'other'}Layout`
        return [source, claim(taken, [name], '')]
      }),
    )
    const sources = [...layouts].map(([source, name]) => layoutCode(source, name))
    const templates = parts.map((part) => this.templateCode(part, layouts.get(part.source)!, data))
    const singles = parts.filter((part) => this.mockUps.some((mockUp) => this.singlesOf(mockUp).includes(part)))
    const usual = this.usual.flatMap((part) =>
      singles.includes(part) ? `...${this.names.get(part)}Rules${marks([part]) ? '(url)' : ''}` : this.rulesOf(part),
    )
    const type = `{ ${fields.map((field) => `${field}: string`).join('; ')} }`
    const code = [
      ...sources.flatMap(({ declarations }) => declarations),
      ...(fields.length > 0 ? [`export const site = await load<${type}>('site.yaml')`] : []),
      ...data.declarations,
      ...templates,
      ...singles.map((part) => exportCode(`${this.names.get(part)}Rules`, [part], this.rulesOf(part))),
      ...(usual.length > 0 ? [`${aboutFrame(this.usual)}\n${exportCode('frame', this.usual, usual)}`] : []),
    ]
    const imports = [...sources.flatMap((source) => source.imports), ...ownTextImports(code, site)]
    if (code.length > 0) site.write('site/frame.ts', moduleCode(imports, code))
  }

  private templateCode(part: Part, layout: string, data: ListCode): string {
    const { plan, names, selector, unmark } = part
    const rules = [
      ...rulesCode([...plan.mends.rules, ...names.filter(({ isSearch }) => !isSearch)]),
      ...listsOf(plan).flatMap((list) => data.rulesOf(list)),
    ]
    const name = this.names.get(part)!
    const target = part.kind === 'head' ? 'HEAD_TAGS' : quote(selector)
    const filled = `template(${layout}, ${target}${rules.length > 0 ? `, ${listCode(rules)}` : ''})()`
    // In `transform` a rule may find nothing, so these outlive an edit to the mock-up.
    const loose = rulesCode([...names.filter(({ isSearch }) => isSearch), ...unmark])
    const isFirstHead = part === this.frame.parts.find(({ kind }) => kind === 'head')
    const code = loose.length > 0 ? `transform(\n${indent(filled)},\n${indent(listCode(loose))},\n)` : filled
    return `${isFirstHead ? `const HEAD_TAGS = ${quote(selector)}\n` : ''}const ${name} = ${code}`
  }

  private rulesOf(part: Part): string[] {
    const name = this.names.get(part)!
    if (part.kind === 'head') return ['[HEAD_TAGS, remove()]', `['head', append(${name})]`]
    const marked = marks([part]) ? `transform(${name}, ${listCode(part.mark.map(markCode))})` : name
    return [`[${quote(part.selector)}, replace(${marked})]`]
  }

  private partsOf(mockUp: MockUp): Part[] {
    return this.frame.parts.filter(({ uses }) => uses.some((use) => use.mockUp === mockUp))
  }

  private hasUsual(mockUp: MockUp): boolean {
    return this.usual.length > 0 && includesAll(this.partsOf(mockUp), this.usual)
  }

  private singlesOf(mockUp: MockUp): Part[] {
    return this.partsOf(mockUp).filter((part) => !this.hasUsual(mockUp) || !this.usual.includes(part))
  }
}

/** Names for a part, best first: its kind, or for a piece of one what its selector calls it. */
function namesFor({ kind, selector, source, uses }: Part): string[] {
  if (kind === 'head') return ['headTags', camelCase(`${source.name} head tags`)]
  const words = tellingWordsOf(selector).filter((word) => word.length > 2 && word !== kind)
  const own = camelCase([kind, ...words].join(' '))
  return [landmarkOf(uses[0]!.spots[0]!) ? kind : own, own, camelCase(`${source.name} ${kind}`)]
}

function aboutFrame(parts: Part[]): string {
  return `/** Puts the shared parts in the place of a page's own.${marks(parts) ? ' Menus mark their link to `url`.' : ''} */`
}

function exportCode(name: string, parts: Part[], rules: string[]): string {
  return `export const ${name}${marks(parts) ? ' = (url: string): Rules =>' : ': Rules ='} ${listCode(rules)}`
}

function markCode({ selector, steps }: PlannedRule): string {
  return `[${joinedCode(selector.split(HERE), 'url')}, ${steps.map(({ code }) => code).join(', ')}]`
}

function marks(parts: Part[]): boolean {
  return parts.some(({ mark }) => mark.length > 0)
}

function includesAll(parts: Part[], others: Part[]): boolean {
  return others.every((part) => parts.includes(part))
}
