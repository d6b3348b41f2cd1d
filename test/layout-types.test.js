import { join } from 'node:path'
import { expect, test } from 'vitest'
import { onePage } from './support/blog.js'
import { REPOSITORY } from './support/project.js'

const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'nodenext',
  types: ['creasework/client'],
  allowArbitraryExtensions: true,
  rootDirs: ['.', '.creasework/types'],
}

test('after a build, a mock-up is a plain `Layout` and still has its selectors', async () => {
  const code = `import type { Layout } from 'creasework'
import home from './layouts/page.html'
export const plain: Layout[] = [home]
declare function knownIn<Known extends string = never>(layout: Layout<Known>): Known[]
const known = knownIn(home)
known.push('.title')
// @ts-expect-error
known.push('.other')`
  const files = { 'uses.ts': code, 'tsconfig.json': JSON.stringify({ compilerOptions, files: ['uses.ts'] }) }
  const project = onePage('<h1 class="title">Title</h1>', { files })
  await project.build()
  expect(await project.run(TSC)).toMatchObject({ code: 0, output: '' })
})
