// Finds a name's declarations in the package's .d.ts files, which have the source's doc comments and no bodies.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseAst } from 'vite'

const nameOf = (node) => (node?.id ?? node?.declarations?.[0].id)?.name

function statementsOf(file) {
  const text = readFileSync(file, 'utf8')
  return parseAst(text, { lang: 'dts' }).body.map((node, index, all) => ({
    node,
    code: text.slice((node.declaration ?? node).start, node.end),
    comment: /\/\*\*([^]*)\*\/\s*$/.exec(text.slice(all[index - 1]?.end ?? 0, node.start))?.[1] ?? '',
  }))
}

/** Each overload of a name that a file declares, imports or passes on. A name of another package has none. */
export function declarationsOf(name, file) {
  const statements = statementsOf(file)
  const own = statements.filter(({ node }) => nameOf(node.declaration ?? node) === name)
  if (own.length > 0)
    return own.map(({ code, comment }) => {
      const [summary, example] = comment.replace(/^ *\* ?/gm, '').split('@example')
      return { file, code, summary: summary.replace(/\s+/g, ' ').trim(), example: example?.trim() }
    })
  const from = statements.find(({ node }) =>
    node.specifiers?.some((each) => (each.exported ?? each.local).name === name),
  )
  const path = from?.node.source?.value
  return path?.startsWith('.') ? declarationsOf(name, join(dirname(file), path.replace(/js$/, 'd.ts'))) : []
}
