import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { REPOSITORY, run } from './support/project.js'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-package-')))
const inRoot = (program, args) => run(program, args, { cwd: root })
const node = (...args) => inRoot(process.execPath, args)
const versionOf = (name) =>
  `${name}@${JSON.parse(readFileSync(join(REPOSITORY, 'node_modules', name, 'package.json'))).version}`

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
}

beforeAll(async () => {
  // Packed from a copy, since packing compiles again, and the other tests are using lib/.
  const manifest = JSON.parse(readFileSync(join(REPOSITORY, 'package.json')))
  for (const part of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(REPOSITORY, part), join(root, 'copy', part), { recursive: true })
  write({ 'copy/package.json': JSON.stringify({ ...manifest, scripts: {} }), 'package.json': '{ "type": "module" }' })
  const { stdout } = await inRoot('npm', ['pack', './copy', '--silent'])
  rmSync(join(root, 'copy'), { recursive: true })
  const { code, output } = await inRoot('npm', [
    'install',
    '--prefer-offline',
    '--no-audit',
    `./${stdout.trim()}`,
    ...['vite', 'vitest', 'fast-check', 'zod', '@types/node'].map(versionOf),
  ])
  if (code !== 0) throw new Error(output)
})
afterAll(() => rmSync(root, { recursive: true, force: true }))

test('holds code, types and source maps, and no tests', () => {
  const files = readdirSync(join(root, 'node_modules/creasework'), { recursive: true }).filter(
    (file) => !file.startsWith('node_modules'),
  )
  expect(files).toEqual(
    expect.arrayContaining(['lib/index.js', 'lib/vite.js.map', 'lib/types/index.d.ts', 'lib/LICENSES.md']),
  )
  expect(files.filter((file) => /(^|\/)test\/|\.test\./.test(file))).toEqual([])
})

test('promises the versions of Node that Vite does', () => {
  const enginesOf = (name) => JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'))).engines
  expect(enginesOf('creasework')).toEqual(enginesOf('vite'))
})

test('a stack trace names our functions, each on a line of its own', async () => {
  write({
    'trace.js': `import { content, html, transform } from 'creasework'
Error.stackTraceLimit = 50
transform(html('<p></p>'), [['p', (items) => (console.log(new Error().stack), content('')(items))]])`,
  })
  const { stdout } = await node('trace.js')
  const frames = [...stdout.matchAll(/at (?:(\S+) \()?\S*creasework\/lib\/\S+:\d+:(\d+)/g)]
  expect(frames.map(([, name]) => name)).toEqual(expect.arrayContaining(['runSteps', 'transform']))
  expect(frames.filter(([, name, column]) => name?.length < 3 || Number(column) > 300)).toEqual([])
})

test('passes the tests of rules, pipelines and updates', async () => {
  for (const name of ['rules', 'pipelines', 'update'])
    cpSync(join(REPOSITORY, `test/${name}.test.js`), join(root, `test/${name}.test.js`))
  const { code, output } = await node('node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1')
  expect([code, output]).toEqual([0, expect.stringContaining('3 passed')])
})

test('composed views build as pages, and answer requests with no Vite', async () => {
  cpSync(join(REPOSITORY, 'test/composed'), root, { recursive: true })
  expect((await node('node_modules/vite/bin/vite.js', 'build')).code).toBe(0)
  const built = ['a', 'b', 'c', 'c/reverse'].map((path) => readFileSync(join(root, 'dist', path, 'index.html'), 'utf8'))
  const words = (page) =>
    page
      .replace(/<[^>]*>/g, ' ')
      .trim()
      .split(/\s+/)
      .join(' ')
  expect(built.map(words)).toEqual([
    'A Header Left Middle Right Footer',
    'B Header Birds 2 Crane Swan Middle Boxes 1 Masu Footer',
    'C Header Birds 2 Crane Swan Middle Stars 0 Footer',
    'C Header Stars 0 Middle Birds 2 Crane Swan Footer',
  ])
  const { stdout } = await node('ask-server.js', '/a', '/b', '/c', '/c?order=reverse')
  expect(JSON.parse(stdout)).toEqual(built)
})

test('types accept right uses, refuse wrong ones, and offer the selectors of a layout', async () => {
  cpSync(join(REPOSITORY, 'test/types'), join(root, 'typed'), { recursive: true })
  expect((await node('node_modules/vite/bin/vite.js', 'build', 'typed')).code).toBe(0)
  const { code, output } = await node(join(REPOSITORY, 'node_modules/typescript/bin/tsc'), '-p', 'typed')
  expect([code, output]).toEqual([0, ''])
})
