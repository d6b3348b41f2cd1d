import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import creasework from 'creasework/vite'
import { build } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { blog, onePage, post } from './support/blog.js'
import { CLI, configWith, VITE } from './support/project.js'

const SCRIPT = { files: { 'layouts/a.js': 'console.log(1)', 'layouts/a.css': 'a{top:0}' } }
const scripted = () => onePage('<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script>', SCRIPT)
const HOOKS = ['buildStart', 'renderStart', 'generateBundle', 'writeBundle', 'closeBundle']

function writing(project, hooks, text = 'written') {
  const write = (hook) => () => {
    mkdirSync(project.path('dist/by'), { recursive: true })
    writeFileSync(project.path('dist/by', hook), text)
  }
  return { name: 'writer', ...Object.fromEntries(hooks.map((hook) => [hook, write(hook)])) }
}

test('every hook is told of outDir, and finds the site there once it is written', async () => {
  const project = scripted()
  const seen = []
  const note = ({ dir }) => void seen.push(dir)
  const plugin = {
    name: 'looker',
    outputOptions: note,
    renderStart: note,
    generateBundle: note,
    renderChunk: (_, __, options) => note(options),
    writeBundle: ({ dir }, bundle) =>
      void seen.push(Object.keys(bundle).filter((name) => existsSync(join(dir, name))).length),
  }
  await project.build({}, { plugins: [plugin] })
  expect(new Set(seen)).toEqual(new Set([project.path('dist'), 3]))
})

test.each([true, false])('what a plugin writes from any hook stays (emptyOutDir: %s)', async (emptyOutDir) => {
  const project = blog({ 'data/posts/a.md': post('A', HOOKS.map((hook) => `[x](/by/${hook})`).join(' ')) })
  for (const text of ['first', 'second']) {
    const files = await project.build(
      { strict: 'all' },
      { build: { emptyOutDir }, plugins: [writing(project, HOOKS, text)] },
    )
    expect(HOOKS.map((hook) => files[`by/${hook}`])).toEqual(HOOKS.map(() => text))
  }
  expect('by/closeBundle' in (await project.build({ links: false }, { build: { emptyOutDir } }))).toBe(!emptyOutDir)
})

test('a plugin finds the pages and their assets in the bundle, and may change, replace or drop them', async () => {
  const project = blog({
    'data/posts/a.md': post('A', '![](a.png)'),
    'data/posts/a.png': 'png',
    'public/robots.txt': 'x',
  })
  const before = await project.build({ origin: 'https://example.com' })
  const plugin = {
    name: 'packer',
    enforce: 'post',
    generateBundle(_, bundle) {
      for (const { fileName, source } of Object.values(bundle))
        this.emitFile({ type: 'asset', fileName: `${fileName}.gz`, source: gzipSync(source) })
      bundle['index.html'].source = bundle['index.html'].source.toUpperCase()
      this.emitFile({ type: 'asset', fileName: 'posts/a/index.html', source: 'Replaced' })
      delete bundle['posts/b/index.html']
      expect(project.files()).toEqual(before)
    },
  }
  const files = await project.build({ origin: 'https://example.com' }, { plugins: [plugin] })
  const unpacked = Object.keys(files).flatMap((name) =>
    name.endsWith('.gz') ? [[name.slice(0, -3), gunzipSync(readFileSync(project.path('dist', name))).toString()]] : [],
  )
  expect({ ...Object.fromEntries(unpacked), 'robots.txt': 'x' }).toEqual(before)
  expect(files).toMatchObject({ 'index.html': before['index.html'].toUpperCase(), 'posts/a/index.html': 'Replaced' })
  expect(files).not.toHaveProperty(['posts/b/index.html'])
})

test.each(HOOKS)('a plugin that fails in %s leaves the old site, and the folder free', async (hook) => {
  const project = blog()
  const old = await project.build({}, { plugins: [writing(project, ['writeBundle'])] })
  project.write({ 'data/posts/a.md': post('Changed') })
  const failing = { name: 'failing', enforce: 'post', [hook]: () => Promise.reject(new Error('Broken')) }
  expect(await project.failure({}, { plugins: [writing(project, ['writeBundle'], 'new'), failing] })).toContain(
    'Broken',
  )
  expect([project.files(), readdirSync(project.root).filter((name) => name.startsWith('.dist'))]).toEqual([old, []])
  expect((await project.build())['index.html']).toContain('Changed')
})

test('so does a link that is still broken once the plugins have written', async () => {
  const project = blog()
  const config = { plugins: [writing(project, ['closeBundle'])] }
  const old = await project.build({}, config)
  project.write({ 'data/posts/a.md': post('A', '[x](/by/nobody)') })
  expect(await project.failure({ links: 'error' }, config)).toContain('/by/nobody')
  expect(project.files()).toEqual(old)
})

test('every output stays, in outDir, below it or elsewhere, and pages use the last in outDir', async () => {
  const project = scripted()
  const named = (name, dir) => ({ chunkFileNames: `${name}.js`, ...(dir && { dir: project.path(dir) }) })
  const output = [named('one'), named('two'), named('three', 'dist/more'), named('four', 'elsewhere')]
  const found = []
  const plugin = {
    name: 'reader',
    writeBundle: ({ dir }, bundle) => void found.push(Object.keys(bundle).every((name) => existsSync(join(dir, name)))),
  }
  const files = await project.build({}, { plugins: [plugin], build: { rolldownOptions: { output } } })
  expect(
    Object.keys(files)
      .filter((name) => name.endsWith('.js'))
      .map((name) => name.replace(/\d/, '')),
  ).toEqual(['more/three.js', 'one.js', 'two.js'])
  expect([found, Object.keys(project.files('elsewhere')).length]).toEqual([[true, true, true, true], 2])
  expect(files['index.html']).toMatch(/src="\/two\d?\.js"/)
})

test('builder builds the site, beside another environment too', async () => {
  const project = scripted().write({ 'server.js': 'export default 1' })
  const expected = await project.build()
  for (const more of [
    '',
    "environments: { ssr: { build: { outDir: 'server', rolldownOptions: { input: 'server.js' } } } }",
  ]) {
    project.write({ dist: null, 'vite.config.ts': configWith('', `builder: {}, ${more}`) })
    expect(await project.run(VITE, ['build'])).toMatchObject({ code: 0 })
    expect([project.files(), existsSync(project.path('server/server.js'))]).toEqual([expected, more !== ''])
  }
})

test('check runs no hook that would write', async () => {
  const writer = "{ name: 'writer', closeBundle: () => import('node:fs').then((fs) => fs.mkdirSync('dist')) }"
  const project = blog({ 'vite.config.ts': configWith().replace('plugins: [', `plugins: [${writer}, `) })
  expect([(await project.run(CLI, ['check'])).code, existsSync(project.path('dist'))]).toEqual([0, false])
})

test('a page and an HTML input cannot share a file', async () => {
  const project = onePage('').write({ 'index.html': '<p>Input</p>' })
  const failure = await project.failure({}, { build: { rolldownOptions: { input: project.path('index.html') } } })
  expect(failure).toMatch(/page\.view\.ts:3.*The page \/ and a file of Vite's bundle are both index\.html/)
})

test('build --watch builds again for an image, and after an error', async () => {
  const project = blog({ 'data/posts/a.md': post('A', '![](a.png)'), 'data/posts/a.png': 'one' })
  let builds = 0
  const plugins = [creasework(), { name: 'counter', closeBundle: () => void builds++ }]
  const watcher = await build({
    root: project.root,
    configFile: false,
    logLevel: 'silent',
    plugins,
    build: { watch: {} },
  })
  onTestFinished(() => watcher.close())
  const contents = () => Object.values(project.files()).join()
  await expect.poll(() => builds).toBe(1)
  project.write({ 'data/posts/a.png': 'second image' })
  await expect.poll(contents).toContain('second image')
  await new Promise((failed) => {
    watcher.on('event', ({ code }) => code === 'ERROR' && failed())
    project.write({ 'data/posts/b.md': '---\na: b: c\n---\n' })
  })
  project.write({ 'data/posts/b.md': post('Mended') })
  await expect.poll(contents).toContain('Mended')
})

test.each([
  [{ cssCodeSplit: false }, '`build.cssCodeSplit: false` is ignored'],
  [{ rolldownOptions: { output: { dir: 'other' } } }, '`rolldownOptions.output.dir` is ignored'],
  [{ rolldownOptions: { output: { assetFileNames: '[name][extname]' } } }, '`assetFileNames` has no [hash]'],
])('%j gets a note', async (options, note) => {
  const project = onePage('<img src="a.png">', { files: { 'layouts/a.png': 'a' } })
  expect(await project.build({ strict: true }, { build: options })).toHaveProperty(['index.html'])
  expect(project.log).toContain(note)
})
