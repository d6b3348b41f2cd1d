import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { build } from 'vite'
import creasework from 'creasework/vite'
import { describe, expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, blogViews, post } from './support/blog.js'
import { CLI, configWith, Project, REPOSITORY } from './support/project.js'

const into = (outDir, more) => ({ build: { outDir, ...more } })
const withHead = (tags) => ({ 'layouts/page.html': BLOG_LAYOUT.replace('</head>', `${tags}</head>`) })
const withCode = (code) => ({ 'site/blog.view.ts': `${blogViews()}\n${code}` })
const STYLED = withHead('<link rel="stylesheet" href="a.css">')

function link(project, path, target) {
  mkdirSync(dirname(project.path(path)), { recursive: true })
  symlinkSync(project.path(target), project.path(path))
  return project
}

describe('an output folder is refused', () => {
  test.each([
    ['an entry', 'out/a.md', withCode("await c.collection('../out')")],
    ['a data file', 'out/a.csv', withCode("await c.load('../out/a.csv')")],
    ['a module of a view', 'out/a.js', withCode("import '../out/a.js'")],
    ['a mock-up', 'out/a.html', withCode("import other from '../out/a.html'; void other.type")],
    ['a stylesheet', 'out/a.css', withHead('<link rel="stylesheet" href="../out/a.css">')],
    ['an image', 'out/a.png', { 'data/posts/a.md': '![](../../out/a.png)' }],
    ['what a stylesheet imports', 'out/b.css', { ...STYLED, 'layouts/a.css': '@import "../out/b.css";' }],
    ["a stylesheet's image", 'out/a.png', { ...STYLED, 'layouts/a.css': 'p{background:url(../out/a.png)}' }],
    [
      'what a script imports',
      'out/b.js',
      { ...withHead('<script type="module" src="a.js"></script>'), 'layouts/a.js': 'import "../out/b.js"' },
    ],
    ["an entry's stylesheet", 'out/a.css', { 'data/posts/a.md': '<link rel="stylesheet" href="../../out/a.css">' }],
  ])('if it holds %s, even once it is the build’s', async (_, file, files) => {
    const project = blog()
    await project.build({}, into('out'))
    project.write({ ...files, [file]: '/**/' })
    expect(await project.failure({}, into('out'))).toContain(`The output folder out contains the sources (${file})`)
    expect(project.read(file)).toBe('/**/')
  })

  test.each([
    ['data/posts/c.md', 'out/c.md'],
    ['public/c.md', 'out/c.md'],
    ['data/posts/more', 'out'],
  ])('if the link %s leads into it', async (path, target) => {
    const project = link(blog({ 'out/c.md': 'mine' }), path, target)
    expect(await project.failure({}, into('out'))).toContain(`contains the sources (${path}`)
  })

  test('if it holds a link on the way to a source', async () => {
    const project = link(link(blog({ 'notes/c.md': 'mine' }), 'out/hop', 'notes'), 'data/posts/more', 'out/hop')
    expect(await project.failure({}, into('out'))).toContain('contains the sources (data/posts/more/c.md)')
  })

  test.each([
    ['docs/guide', 'contains the sources (docs/guide/a.md)'],
    ['docs/new', 'lies among the sources in docs'],
    ['layouts/img', 'lies among the sources in layouts, and holds layouts/img/spare.png'],
    ['site/out', 'lies among the sources in site'],
    ['.git/objects', "lies in git's own folder, .git"],
    ['hooks/out', "lies in git's own folder, .git"],
    ['../bare/objects', "lies in git's own folder"],
    ['gone', 'is a symbolic link to'],
    ['gone/site', 'lies below gone, a symbolic link to'],
    ['package.json/site', 'cannot be made, since package.json is a file'],
  ])('if it is %s', async (outDir, reason) => {
    const bare = Object.fromEntries(['HEAD', 'objects/a', 'refs/a'].map((name) => [`../bare/${name}`, '']))
    const files = { 'docs/guide/a.md': '', 'layouts/img/spare.png': '', '.git/objects/a': '', '.git/hooks/a': '' }
    const project = blog({ ...withCode("await c.collection('../docs')"), ...files, ...bare })
    link(link(project, 'hooks', '.git/hooks'), 'gone', 'nowhere')
    expect(await project.failure({}, into(outDir, { emptyOutDir: true }))).toContain(reason)
    expect(Object.keys({ ...files, ...bare }).filter((file) => !existsSync(project.path(file)))).toEqual([])
  })

  test('by merge and init too', async () => {
    const files = { 'vite.config.ts': configWith(), 'docs/guide/a.md': '', '.git/objects/a': '' }
    const project = blog({ ...withCode("await c.collection('../docs')"), ...files })
    await project.run(CLI, ['build', '--shard', '1/1', '--out', 'shard'])
    for (const out of ['data/posts', 'data/new', 'docs', 'docs/guide/new', '.git/objects', 'shard/in', '.', '..']) {
      const { code, stderr } = await project.run(CLI, ['merge', 'shard', '--out', out])
      expect([out, code, stderr]).toEqual([out, 1, expect.stringMatching(/^The output folder/)])
    }
    expect((await project.run(CLI, ['init', '.git/objects'])).stderr).toContain("git's own folder")
  })

  test('but not for lying in a dot folder that no collection reads, or beside a mock-up in the root', async () => {
    const view = withCode("await c.collection('../docs'); c.readLayout('top.html')")
    const project = blog({ ...view, 'docs/a.md': '', 'top.html': '' })
    for (const outDir of ['docs/.site', 'dist'])
      expect(await project.build({}, into(outDir))).toHaveProperty(['index.html'])
  })
})

describe("the user's files in an output folder", () => {
  const MINE = { 'docs/index.html': 'my index', 'docs/deep/.notes': 'my notes' }
  const asides = (project) => readdirSync(project.root).filter((name) => name.includes('before-creasework'))

  test('are moved aside by the first build, and then the folder is the build’s, even after npm ci', async () => {
    const project = blog(MINE)
    const files = await project.build({ strict: 'all' }, into('docs'))
    expect(Object.keys(files)).toEqual(['index.html', 'posts/a/index.html', 'posts/b/index.html'])
    expect(project.files('docs.before-creasework')).toEqual({ 'index.html': 'my index', 'deep/.notes': 'my notes' })
    expect(project.log).toMatch(/note docs {2}.*were moved to docs\.before-creasework\n/)

    project.write({ 'node_modules/.cache': null, 'docs/stray.txt': '', 'data/posts/a.md': post('New') })
    expect(await project.build({}, into('docs'))).not.toHaveProperty(['stray.txt'])
    expect([asides(project), project.log]).toEqual([['docs.before-creasework'], ''])
  })

  test('are safe in a folder that was built, deleted and made anew', async () => {
    const project = blog(MINE)
    await project.build({}, into('docs'))
    await project.write({ docs: null }).write({ 'docs/index.html': 'my second' }).build({}, into('docs'))
    expect(project.files('docs.before-creasework-2')).toEqual({ 'index.html': 'my second' })
    expect(project.read('docs.before-creasework/index.html')).toBe('my index')
  })

  test('are not seen in a copy of a built project, or in a site that is the same', async () => {
    const [project, copy] = [blog(), blog({ 'data/posts/a.md': post('New') })]
    await project.build()
    for (const name of ['dist', '.creasework']) cpSync(project.path(name), copy.path(name), { recursive: true })
    await copy.build()
    await project.write({ '.creasework': null }).build()
    expect([asides(copy), asides(project)]).toEqual([[], []])
  })

  test.each([false, true])(
    'stay behind a link out of the root, unless a page needs their place (.git: %s)',
    async (git) => {
      const mine = { 'mine.txt': 'mine', 'index.html': 'my index', posts: 'a file', ...(git && { '.git/HEAD': 'ref' }) }
      const project = blog(Object.fromEntries(Object.entries(mine).map(([path, text]) => [`../www/${path}`, text])))
      await link(project, 'dist', '../www').build()
      await project.write({ 'node_modules/.cache': null, 'data/posts/a.md': null }).build()
      expect(Object.keys(project.files('../www')).slice(-3)).toEqual(['index.html', 'mine.txt', 'posts/b/index.html'])
      expect(project.files('www.before-creasework')).toEqual({ 'index.html': 'my index', posts: 'a file' })
      expect([asides(project).length, lstatSync(project.path('dist')).isSymbolicLink()]).toEqual([1, true])
    },
  )

  test('are moved aside when a shared folder is first emptied', async () => {
    const project = blog({ 'dist/mine.txt': 'mine' })
    await project.build({}, into('dist', { emptyOutDir: false }))
    await project.write({ 'data/posts/a.md': post('New') }).build()
    expect(project.files('dist.before-creasework')).toEqual({ 'mine.txt': 'mine' })
  })
})

describe('on a disk that ignores case', () => {
  const caseless = (project) =>
    project.run(CLI, ['build'], { NODE_OPTIONS: `--require "${REPOSITORY}test/support/caseless-disk.cjs"` })
  const at = (slug) => post('A', 'Text.', `slug: ${slug}\n`)

  test('a slug that changes its case keeps its page', async () => {
    const project = blog({ 'vite.config.ts': configWith(), 'dist/.git/HEAD': '', 'data/posts/a.md': at('Us/About') })
    await caseless(project)
    await caseless(project.write({ 'data/posts/a.md': at('us/about') }))
    expect(Object.keys(project.files('dist/posts'))).toEqual(['b/index.html', 'us/about/index.html'])
  })

  test('two pages that differ only by case stop the build at an entry', async () => {
    const { code, output } = await caseless(blog({ 'vite.config.ts': configWith(), 'data/posts/a.md': at('B') }))
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/data\/posts\/a\.md {2}Cannot write dist\/posts\/B\/.*same name/),
    ])
  })
})

test('a slug that is too long for the disk is reported at its entry', async () => {
  const project = blog({ 'data/posts/a.md': post('A', '', `slug: ${'折'.repeat(100)}\n`) })
  expect(await project.failure()).toMatch(/error data\/posts\/a\.md/)
  project.write({ 'data/posts/a.md': post('A', '', `slug: ${`${'a'.repeat(200)}/`.repeat(30)}\n`) })
  expect(await project.failure({ workers: 1 })).toMatch(/error data\/posts\/a\.md.*(too long|longer)/)
})

test('a build that waits for the lock of another machine names the file', async () => {
  const project = blog({ '.dist.creasework-lock': '7 elsewhere\n' })
  let said
  const info = (message) => {
    if (!message.startsWith('Waiting')) return
    said = message
    rmSync(project.path('.dist.creasework-lock'))
  }
  await project.build({}, { logLevel: 'info', customLogger: { info, warn() {}, error() {}, clearScreen() {} } })
  expect(said).toContain('process 7 on elsewhere holds the lock .dist.creasework-lock')
})

test('whatever the layout and the output folder, build and merge lose no file', async () => {
  const PLACES = ['dist', 'docs', 'docs/guide', 'data/posts/x', 'layouts/x', 'public', '.git/x', '../www', '../www/x']
  const place = fc.constantFrom(...PLACES)
  const name = fc.constantFrom('index.html', 'posts', 'c.md', '.keep', 'posts/a/index.html/in')
  const layouts = fc.record({
    files: fc.array(fc.tuple(place, name), { minLength: 2, maxLength: 8 }),
    links: fc.array(fc.tuple(fc.constantFrom('dist', 'hop', 'docs/hop', 'data/posts/hop'), place), { maxLength: 2 }),
    reads: fc.subarray(PLACES, { maxLength: 1 }),
    outDir: fc.oneof(place, fc.constantFrom('dist', 'hop', 'hop/x', 'docs/hop', '.', '..', 'data')),
    emptyOutDir: fc.constantFrom(undefined, true, false),
    merges: fc.boolean(),
  })
  const contentsOf = (folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
      if (item.isSymbolicLink() || item.name === '.creasework') return []
      return item.isDirectory() ? contentsOf(join(folder, item.name)) : readFileSync(join(folder, item.name), 'utf8')
    })
  const attempt = (change) => {
    try {
      change()
    } catch {
      // The draw put a file where there is a folder, or the like.
    }
  }
  const source = blog({ 'vite.config.ts': configWith() })
  await source.run(CLI, ['build', '--shard', '1/1'])
  const outcomes = new Set()

  const property = fc.asyncProperty(layouts, async ({ files, links, reads, outDir, emptyOutDir, merges }) => {
    const project = blog(withCode(reads.map((each) => `await c.collection('../${each}').catch(() => {})`).join()))
    for (const [path, target] of links) attempt(() => link(project, path, target))
    files.forEach((parts, index) => attempt(() => project.write({ [parts.join('/')]: `mine ${index}` })))
    const before = contentsOf(project.path('..'))
    const config = { root: project.root, configFile: false, logLevel: 'silent', ...into(outDir, { emptyOutDir }) }
    for (let run = 0; run < (merges ? 1 : 2); run++) {
      const isDone = merges
        ? (await project.run(CLI, ['merge', source.path('dist'), '--out', outDir])).code === 0
        : await build({ ...config, plugins: [creasework()] }).then(Boolean, () => false)
      outcomes.add(`${merges ? 'merge' : 'build'} ${isDone}`)
    }
    expect(contentsOf(project.path('..'))).toEqual(expect.arrayContaining(before))
  })
  await fc.assert(property, { seed: 9, numRuns: 80 })
  expect(outcomes.size).toBe(4)
})

test("a drive that cannot answer the system's own realpath is built on, as in Vite", async () => {
  const fault = `const fs = require('node:fs')
const { native } = fs.realpathSync
fs.realpathSync.native = (path) => {
  if (new Error().stack.split('\\n')[2].includes('/node_modules/vite/')) return native(path)
  throw Object.assign(new Error('EISDIR: illegal operation on a directory, realpath'), { code: 'EISDIR' })
}`
  const project = new Project({ '../drive.cjs': fault })
  const env = { NODE_OPTIONS: '--require ../drive.cjs' }
  expect(await project.run(CLI, ['init'], env)).toMatchObject({ code: 0, stderr: '' })
  expect(await project.run(CLI, ['build'], env)).toMatchObject({ code: 0, stderr: '' })
  expect(project.files()).toHaveProperty(['index.html'])
})
