import { existsSync, readdirSync, statSync, symlinkSync, mkdirSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { blog, BLOG_LAYOUT, post } from './support/blog.js'
import { CLI, configWith, REPOSITORY, run, VITE } from './support/project.js'

const STYLED = BLOG_LAYOUT.replace(
  '</head>',
  '<link rel="stylesheet" href="a.css"><link rel="icon" href="a.png"></head>',
)
const ASSETS = {
  'layouts/page.html': STYLED,
  'layouts/a.css': 'p{color:red}',
  'layouts/a.png': 'png',
  'public/robots.txt': 'x',
  'vite.config.ts': configWith(),
}
const WRITER = `import { writeFileSync } from 'node:fs'
const writer = {
  name: 'writer',
  generateBundle() { this.emitFile({ type: 'asset', fileName: 'emitted.txt', source: 'emitted' }) },
  writeBundle({ dir }) { writeFileSync(dir + '/late.txt', 'late') },
}
${configWith().replace('plugins: [', 'plugins: [writer, ')}`
const OLD = { 'data/posts/a.md': post('A'), 'data/posts/c.md': '' }
const NEW = { 'data/posts/a.md': post('Changed'), 'data/posts/c.md': post('C') }
const withFault = (project, fault) =>
  project.run(VITE, ['build'], { NODE_OPTIONS: `--require "${REPOSITORY}test/support/fault.cjs"`, ...fault })
const leftovers = (project) => readdirSync(project.root).filter((name) => name.startsWith('.dist'))
const manyPosts = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `data/posts/p${n}.md`,
      post(
        `P${n}`,
        `## H\n\n[next](p${(n + 1) % count}.md#h)\n\n\`\`\`js\nlet n = ${n}\n\`\`\``,
        'date: 2024-03-01 23:00\n',
      ),
    ]),
  )

describe('the output folder', () => {
  test('loses pages that no longer exist, and keeps the times of files that did not change', async () => {
    const project = blog(ASSETS)
    const times = () =>
      Object.fromEntries(
        Object.keys(project.files()).map((path) => [path, statSync(project.path('dist', path)).mtimeMs]),
      )
    await project.build()
    const before = times()
    await project.write({ 'data/posts/a.md': null, 'data/posts/c.md': post('A'), 'dist/stray.txt': '' }).build()
    const after = times()
    expect(Object.keys(after).filter((path) => after[path] !== before[path])).toEqual([
      'index.html',
      'posts/c/index.html',
    ])
    expect(readdirSync(project.path('dist/posts'))).toEqual(['b', 'c'])
    expect([Object.keys(after).length, leftovers(project)]).toEqual([6, []])
  })

  test('with emptyOutDir off, spares the files of others and still loses our stale ones', async () => {
    const project = blog({ 'dist/posts/theirs.txt': 'theirs' })
    const config = { build: { emptyOutDir: false } }
    await project.build({}, config)
    const files = await project.write({ 'data/posts/a.md': null }).build({}, config)
    expect(Object.keys(files)).toEqual(['index.html', 'posts/b/index.html', 'posts/theirs.txt'])
  })

  test('may hold .git, or be a link', async () => {
    const project = blog({
      'elsewhere/.git/HEAD': 'ref',
      'elsewhere/posts': 'a file where a folder will be',
      'elsewhere/old/index.html': '',
    })
    symlinkSync(project.path('elsewhere'), project.path('dist'))
    const { ino } = statSync(project.path('elsewhere'))
    await project.build()
    expect(Object.keys(project.files('elsewhere'))).toEqual([
      '.git/HEAD',
      'index.html',
      'posts/a/index.html',
      'posts/b/index.html',
    ])
    expect([statSync(project.path('dist')).ino, existsSync(project.path('dist/old'))]).toEqual([ino, false])
  })

  test('may be a mount point, and stays whole when that is full', async ({ skip }) => {
    const project = blog(ASSETS)
    mkdirSync(project.path('dist'))
    if ((await run('mount', ['-t', 'tmpfs', '-o', 'size=256k', 'tmpfs', project.path('dist')])).code !== 0)
      skip('Mounting needs root.')
    onTestFinished(() => run('umount', [project.path('dist')]))
    const before = await project.build()
    expect(Object.keys(before)).toHaveLength(6)
    expect(await project.write({ 'data/posts/a.md': post('A', 'x'.repeat(300_000)) }).failure()).toContain(
      'The disk is full',
    )
    expect(project.files()).toEqual(before)
    expect((await project.write(NEW).build())['posts/a/index.html']).toContain('Changed')
  })

  test.each(['.', '..', 'site', 'layouts', 'data', 'data/posts', 'public/out'])(
    'is refused if it is %s',
    async (outDir) => {
      const project = blog(ASSETS)
      expect(await project.failure({}, { build: { outDir, emptyOutDir: true } })).toMatch(/the sources/)
      expect(project.read('data/posts/a.md')).toBe(post('A'))
    },
  )

  test.each([
    ['no plugin', configWith()],
    ['a plugin that writes files', WRITER],
  ])(
    'holds the old site or the new one, wherever a build with %s is killed, and the next build clears up',
    async (_, config) => {
      const project = blog({ ...ASSETS, 'vite.config.ts': config })
      const fresh = await project.write(NEW).build()
      const seen = new Set()
      for (let at = 1, code; code !== 0; at++) {
        const old = await project.write(OLD).build()
        expect(leftovers(project)).toEqual([])
        ;({ code } = await withFault(project.write(NEW), { FAULT: 'kill', FAULT_AT: at }))
        const state = existsSync(project.path('dist')) ? project.files() : undefined
        // What a plugin writes to the finished site comes a moment after the site itself.
        const { 'late.txt': _late, ...beforeLate } = fresh
        if (state) expect([old, fresh, beforeLate]).toContainEqual(state)
        else {
          // It was killed between its two renames. Even a build that fails puts the old site back.
          await project.write({ 'data/posts/a.md': '---\na: b: c\n---\n' }).failure()
          expect(project.files()).toEqual(old)
        }
        if (code !== 0) seen.add(!state ? 'between' : state['index.html'] === old['index.html'] ? 'old' : 'new')
      }
      expect([...seen]).toEqual(['old', 'between', 'new'])
    },
    300_000,
  )

  test('stays whole when a write fails', async () => {
    const project = blog(ASSETS)
    const old = await project.write(OLD).build()
    const { code, output } = await withFault(project.write(NEW), {
      FAULT: 'full',
      FAULT_ON: 'writeFileSync',
      FAULT_AT: 3,
    })
    expect([code, output, project.files(), leftovers(project)]).toEqual([
      1,
      expect.stringContaining('The disk is full'),
      old,
      [],
    ])
  })

  test('is not mixed by builds that run at once', async () => {
    const project = blog({ ...ASSETS, ...manyPosts(200) })
    const results = await Promise.all(['/x/', '/y/', '/z/'].map((base) => project.run(CLI, ['build', '--base', base])))
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0])
    const pages = Object.values(project.files('dist/posts'))
    expect([pages.length, new Set(pages.map((page) => /href="(\/.\/)/.exec(page)[1])).size]).toEqual([202, 1])
  })
})

describe('the same bytes', () => {
  const site = (files) =>
    blog(
      {
        ...ASSETS,
        ...manyPosts(200),
        'vite.config.ts': configWith("{ origin: 'https://example.com', search: true, highlight: true }"),
        ...files,
      },
      "c.feed({ url: '/feed.xml', title: 'T', entries: posts })",
    )
  const bytes = (project, folder = 'dist') => project.files(folder, 'latin1')

  test('come from any folder, zone, locale and number of workers', async () => {
    const [one, other] = [site(), site()]
    await one.run(CLI, ['build', '--workers', '0'], { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' })
    await other.run(CLI, ['build', '--workers', '3'], { TZ: 'America/Los_Angeles', LC_ALL: 'C' })
    expect(Object.keys(bytes(one)).length).toBeGreaterThan(400)
    expect(bytes(other)).toEqual(bytes(one))
  })

  test('come from merged shards, with the same broken links', async () => {
    const project = site({ 'data/posts/a.md': post('A', '[x](p7.md#nope) [y](/gone/)') })
    const whole = await project.run(CLI, ['build'])
    for (const index of [1, 2, 3]) await project.run(CLI, ['build', '--shard', `${index}/3`, '--out', `s${index}`])
    const merged = await project.run(CLI, ['merge', 's3', 's1', 's2', '--out', 'merged'])
    expect(bytes(project, 'merged')).toEqual(bytes(project))
    expect(merged.stderr.trim().split('\n').sort()).toEqual(whole.stderr.trim().split('\n').sort())
    expect(merged.stderr).toContain('has no id "nope"')
    expect(readdirSync(project.path('s1/posts')).length).toBeLessThan(100)
  })

  test('merge refuses a missing, repeated, foreign or incomplete shard', async () => {
    const project = blog(ASSETS)
    const refusal = async (...folders) => {
      const { code, stderr } = await project.run(CLI, ['merge', ...folders])
      return [code, stderr.trim()]
    }
    for (const index of [1, 2]) await project.run(CLI, ['build', '--shard', `${index}/2`, '--out', `s${index}`])
    await project
      .write({ 'data/posts/a.md': post('A', 'Other.') })
      .run(CLI, ['build', '--shard', '2/2', '--out', 'other'])
    expect(await refusal('s1')).toEqual([1, 'Shard 2/2 is missing'])
    expect(await refusal('s1', 's2', 's1')).toEqual([1, 'Shard 1/2 is repeated: s1 and s1'])
    expect(await refusal('s1', 'other')).toEqual([
      1,
      'other and s1 were built from different sources: data/posts/a.md differs',
    ])
    expect(await refusal('s1', 'layouts')).toEqual([1, expect.stringContaining('is not a shard')])
    project.write({ 's1/robots.txt': null })
    expect(await refusal('s1', 's2')).toEqual([1, expect.stringContaining('lacks robots.txt')])
    expect(existsSync(project.path('dist'))).toBe(false)
  })
})

test('5,000 posts build with 256 open files', async () => {
  const project = blog({ ...ASSETS, ...manyPosts(5000) })
  const { stdout } = await run('sh', ['-c', `ulimit -n 256 && exec "${process.execPath}" "${VITE}" build`], {
    cwd: project.root,
  })
  expect(stdout).toContain('Built 5003 pages')
  expect(project.read('dist/posts/p4999/index.html')).toContain('let n = 4999')
})
