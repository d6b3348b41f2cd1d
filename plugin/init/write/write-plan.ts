import { posix } from 'node:path'
import { dump } from 'js-yaml'
import * as creasework from '../../index.js'
import { grouped } from '../../tree/counting.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { named, typesIn, usesOf, withValue } from '../plan/expression.js'
import { camelCase, claim } from '../plan/names.js'
import { importOf, print, quote } from '../plan/print.js'
import { CORE_TYPES, type Definition, type SitePlan } from '../plan/site-plan.js'
import { formatted } from './formatted.js'
import { helperFile } from './helper-file.js'
import type { SiteFolder } from './site-folder.js'

/** What a module of `site/` declares, in order. A view is its `default`. */
type Module = Map<string, Omit<Definition, 'module'>>

/** Writes a plan's files, its views, and the definitions, data and helpers that those use. */
export async function writePlan(plan: SitePlan, site: SiteFolder): Promise<void> {
  for (const [path, file] of plan.files)
    if (typeof file === 'string') site.write(path, file)
    else if ('source' in file) site.copy(path, file.source)
  const modules = modulesOf(plan)
  const exported = new Set([...[...modules.values()].flatMap(foreignIn), ...plan.imported])
  const helpers = helperFile([...exported].filter((name) => !plan.definitions.has(name)))
  if (helpers.names.size > 0) site.write('site/helpers.ts', await formatted(helpers.code))
  const moduleOf = (name: string): string | false =>
    plan.definitions.get(name)?.module ?? (helpers.names.has(name) && 'helpers')

  for (const [path, module] of modules) {
    if (plan.files.has(`site/${path}.ts`)) continue
    const foreign = foreignIn(module)
    const layouts = layoutNames(foreign.filter((name) => plan.files.has(name)))
    // Any other name means something else in an import, or has no type there.
    const read = [...layouts.keys()].filter((file) => !/^[\p{L}\p{N}_./ -]+\.html$/u.test(file))
    const ofCore = foreign.filter((name) => !moduleOf(name) && (name in creasework || CORE_TYPES.includes(name)))
    const own = grouped(foreign.filter(moduleOf), (name) => pathFrom(path, `site/${moduleOf(name)}.js`))
    const imports = [
      importOf(read[0] ? [...ofCore, 'readLayout'] : ofCore, 'creasework'),
      ...[...layouts].map(([file, name]) => !read.includes(file) && `import ${name} from '${pathFrom(path, file)}'`),
      ...[...own.keys()].sort().map((from) => importOf(own.get(from)!, from)),
      ...read.map((file) => `\nconst ${layouts.get(file)} = readLayout(${quote(file)})`),
    ]
    const declarations = Array.from(module, ([name, { value, type, comment, data }]) => {
      if (data) site.write(`data/${data.path}`, dataText(data))
      const start = (comment ? `/** ${comment} */\n` : '') + (exported.has(name) ? 'export ' : '')
      if (typeof value === 'string') return `${start}type ${name} = ${value}`
      const code = print([...layouts].reduce((all, [file, own]) => withValue(all, file, named(own)), value))
      return name === 'default' ? `export default ${code}` : `${start}const ${name}${type ? `: ${type}` : ''} = ${code}`
    })
    site.write(`site/${path}.ts`, await formatted([imports.filter(Boolean).join('\n'), ...declarations].join('\n\n')))
  }
}

/** The modules with the definitions that the views come to use, each after those that it uses. */
function modulesOf({ views, definitions, imported }: SitePlan): Map<string, Module> {
  const modules = new Map<string, Module>()
  const seen = new Set<string>()
  const visit = (name: string): void => {
    const definition = definitions.get(name)
    if (!definition || seen.has(name)) return
    seen.add(name)
    namesUsedBy(definition).forEach(visit)
    getOrMake(modules, definition.module, () => new Map()).set(name, definition)
  }
  const used = new Set([...views.values()].flatMap((view) => [...usesOf(view)]))
  for (const name of definitions.keys()) if (used.has(name) || imported.has(name)) visit(name)
  for (const [name, value] of views) getOrMake(modules, `${name}.view`, () => new Map()).set('default', { value })
  return modules
}

function foreignIn(module: Module): string[] {
  return [...new Set([...module.values()].flatMap(namesUsedBy))].filter((name) => !module.has(name))
}

function namesUsedBy({ value, type }: Omit<Definition, 'module'>): string[] {
  return [...typesIn(type), ...(typeof value === 'string' ? typesIn(value) : usesOf(value))]
}

/** A module's only mock-up is its `layout`. */
function layoutNames(files: readonly string[]): Map<string, string> {
  const taken = new Set<string>()
  const nameOf = (file: string): string => camelCase(`${posix.parse(file).name} layout`)
  return new Map(files.map((file) => [file, claim(taken, [files.length > 1 ? nameOf(file) : 'layout'], '')]))
}

function pathFrom(module: string, file: string): string {
  return posix.relative(posix.dirname(`/site/${module}`), `/${file}`).replace(/^(?!\.\.\/)/, './')
}

function dataText({ path, value }: NonNullable<Definition['data']>): string {
  return path.endsWith('.json') ? `${JSON.stringify(value, null, 2)}\n` : dump(value, { lineWidth: -1, noRefs: true })
}
