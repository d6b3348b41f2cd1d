import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseSync, Visitor, type ESTree } from 'vite'
import { importOf } from '../plan/print.js'
import { OWN_ROOT } from './own-package.js'

/** The site's copy of `plan/helpers.ts`, cut down to those of some names that it has, and to what those use. */
export function helperFile(wanted: readonly string[]): { names: Set<string>; code: string } {
  if (wanted.length === 0) return { names: new Set(), code: '' }
  const source = readFileSync(join(OWN_ROOT, 'plugin/init/plan/helpers.ts'), 'utf8')
  const { program } = parseSync('helpers.ts', source)
  const declarations = new Map<string, { code: string; uses: string[] }>()
  const imported: ESTree.ImportDeclarationSpecifier[] = []
  program.body.forEach((statement, index) => {
    if (statement.type === 'ImportDeclaration') return void imported.push(...statement.specifiers)
    const uses: string[] = []
    new Visitor({ Identifier: ({ name }) => uses.push(name) }).visit({ ...program, body: [statement] })
    // The first name in a declaration is its own, and what stands before it is its comment.
    declarations.set(uses[0]!, { code: source.slice(program.body[index - 1]!.end, statement.end).trim(), uses })
  })
  const names = new Set(wanted.filter((name) => declarations.has(name)))
  const used = new Set(names)
  for (const name of used) for (const other of declarations.get(name)?.uses ?? []) used.add(other)
  const parts = [...declarations].flatMap(([name, { code }]) => (used.has(name) ? code : []))
  const ofCore = imported.map(({ local }) => local.name).filter((name) => used.has(name))
  return { names, code: [importOf(ofCore, 'creasework'), ...parts].join('\n\n') }
}
