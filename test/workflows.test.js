import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createLinter } from 'actionlint'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/project.js'

test("the manual's and the starter's workflows pass actionlint", async () => {
  const starter = join(REPOSITORY, 'plugin/cli/starter')
  const files = readdirSync(starter, { recursive: true }).filter((name) => name.endsWith('.yml'))
  const blocks = readFileSync(join(REPOSITORY, 'docs/deploying.md'), 'utf8').match(/(?<=```yaml\n)[^]*?(?=```)/g)
  const workflows = [...blocks, ...files.map((name) => readFileSync(join(starter, name), 'utf8'))]
  // A linter takes one file.
  const lint = async (text) => (await createLinter())(text, 'workflow.yml').map(({ message }) => message)
  for (const workflow of workflows) expect(await lint(workflow)).toEqual([])
  expect(workflows).toHaveLength(3)
  expect(await lint(blocks[1].replaceAll('matrix.index', 'matrix.nope'))).not.toEqual([])
})
