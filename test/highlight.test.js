import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { parseHtml, toHtml } from 'creasework'
import fc from 'fast-check'
import { createHighlighter } from 'shiki'
import { describe, expect, onTestFinished, test } from 'vitest'
import { blog, post } from './support/blog.js'
import { configWith, REPOSITORY, temporaryFolder, VITE } from './support/project.js'

const THEMES = { light: 'github-light-default', dark: 'github-dark-default' }
const CACHE = 'node_modules/.cache/creasework/highlight'

const fenced = (blocks) => blocks.map(([language, code]) => `~~~~~${language}\n${code}\n~~~~~`).join('\n\n')
const siteOf = (blocks, files) => blog({ 'data/posts/a.md': post('A', fenced(blocks)), ...files })
const blocksIn = (files) => files['posts/a/index.html'].match(/<pre[^]*?<\/pre>/g)
const sameDom = (html) => toHtml(parseHtml(html))

/** What shiki itself writes for some blocks, with just these languages loaded. */
async function fromShiki(blocks, langs, themes = THEMES) {
  const shiki = await createHighlighter({ langs, themes: Object.values(themes), warnings: false })
  onTestFinished(() => shiki.dispose())
  const settings = { themes, defaultColor: 'light-dark()', tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 }
  return blocks.map(([written, code]) => {
    const lang = langs.includes(written.toLowerCase()) ? written.toLowerCase() : 'text'
    const html = shiki.codeToHtml(code, { lang, ...settings })
    return sameDom(written ? html.replace('<code>', `<code class="language-${written}">`) : html)
  })
}

describe('the markup', () => {
  const pieces = [
    'const ',
    'x',
    ' = ',
    '"a<b"',
    '&amp;',
    ' ',
    '\t',
    '\u00A0',
    '\n',
    '\n\n',
    '// ',
    '/*',
    '*/',
    '`',
    '${',
  ]
  const more = [
    '}',
    '<p>',
    '</p>',
    'É',
    '🦈',
    '# ',
    '**',
    '[a](b)',
    '~~',
    '1.5',
    'fn ',
    'y'.repeat(600),
    'z '.repeat(1000),
  ]
  const code = fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 14 }).map((parts) => parts.join(''))

  test.each([
    ['js', THEMES],
    ['Rust', { light: 'min-light', dark: 'dracula' }],
    ['md', { light: 'one-light', dark: 'one-light' }],
    ['c++', THEMES],
  ])('of any %s, or of any plain block, is what shiki writes', async (language, themes) => {
    const block = fc.tuple(fc.constantFrom(language, language, '', 'nonesuch', 'constructor'), code)
    const blocks = fc.sample(block, { seed: 7, numRuns: 60 }).filter(([, text]) => !text.includes('~~~'))
    const expected = await fromShiki(blocks, [language.toLowerCase()], themes)
    const project = siteOf(blocks)
    for (const workers of [0, 1]) {
      project.write({ [CACHE]: null })
      expect(blocksIn(await project.build({ highlight: themes, workers }))).toEqual(expected)
    }
    expect(blocksIn(await project.build({ highlight: themes }))).toEqual(expected)
  })

  test.each([
    ['md', '``` py\ndef f(): pass\n```', 'python'],
    ['md', '---\ntitle: 1\n---\nText', 'yaml'],
    ['vue', '<style lang="scss">\n$a: 1px;\n</style>', 'scss'],
    ['adoc', '[source,ruby]\n----\ndef f; end\n----', 'ruby'],
    ['latex', '\\begin{minted}{python}\ndef f(): pass\n\\end{minted}', 'python'],
    ['pug', ':sass\n  $a: 1px', 'sass'],
  ])('of %s colours the language that %j names', async (language, text, inner) => {
    const blocks = [[language, text]]
    const expected = await fromShiki(blocks, [language, inner])
    expect(expected).not.toEqual(await fromShiki(blocks, [language]))
    expect(blocksIn(await siteOf(blocks).build({ highlight: true }))).toEqual(expected)
  })

  test('of a block does not depend on the others', async () => {
    const [block, other] = [
      ['ts', 'const a = html`<p class="b">c</p>`'],
      ['ts-tags', 'css`a {}`'],
    ]
    const alone = await fromShiki([block], ['ts'])
    expect(alone).not.toEqual(await fromShiki([block], ['ts', 'ts-tags']))
    expect(blocksIn(await siteOf([other, block]).build({ highlight: true })).slice(1)).toEqual(alone)
  })
})

test('an unknown theme is an error, though no post has code', async () => {
  const message = await blog().failure({ highlight: { dark: 'min-drak' } })
  expect(message).toContain('shiki has no theme "min-drak"')
  expect(message).toContain('Did you mean "min-dark"?')
})

const BLOCKS = [
  ['js', 'let one = 1'],
  ['js', 'let two = "é"'],
  ['json', '{ "three": 3 }'],
  ['', 'plain'],
  ['nonesuch', 'unknown'],
]

/** A project with its own copy of the package, whose shiki logs each time that it is loaded and each block that it is given. */
function watched(options = '{ highlight: true }') {
  const project = siteOf(BLOCKS, { 'vite.config.ts': configWith(options) })
  rmSync(project.path('node_modules/creasework'))
  for (const part of ['lib', 'package.json'])
    cpSync(REPOSITORY + part, project.path('node_modules/creasework', part), { recursive: true })
  cpSync(`${REPOSITORY}node_modules/shiki`, project.path('node_modules/shiki'), { recursive: true })
  for (const name of readdirSync(`${REPOSITORY}node_modules`)) {
    if (!/^(\..*|vite|shiki)$/.test(name))
      symlinkSync(`${REPOSITORY}node_modules/${name}`, project.path('node_modules', name))
  }
  const spy = (onBlock = '') =>
    project.write({
      'node_modules/shiki/dist/core.mjs': `import { appendFileSync } from 'node:fs'
import * as core from '@shikijs/core'
export * from '@shikijs/core'
appendFileSync('shiki.log', 'loaded\\n')
export function createHighlighterCoreSync(options) {
  const real = core.createHighlighterCoreSync(options)
  return { ...real, codeToTokensWithThemes(code, settings) {
    appendFileSync('shiki.log', code + '\\n')
    ${onBlock}
    return real.codeToTokensWithThemes(code, settings)
  } }
}`,
    })
  spy()
  const build = async () => {
    project.write({ 'shiki.log': '' })
    expect(await project.run(VITE, ['build'])).toMatchObject({ code: 0 })
    return project.read('shiki.log').split('\n').slice(0, -1)
  }
  return { project, spy, build }
}

describe('the cache', () => {
  const all = ['loaded', ...BLOCKS.slice(0, 3).map(([, code]) => code)]

  test.each([0, 1])('leaves shiki only the blocks that changed, with %i workers', async (workers) => {
    const { project, build } = watched(`{ highlight: true, workers: ${workers} }`)
    const write = (blocks) => project.write({ 'data/posts/a.md': post('A', fenced(blocks)) })
    expect(await build()).toEqual(all)
    const first = project.files()
    expect(await build()).toEqual([])
    expect(project.files()).toEqual(first)
    write([...BLOCKS, ['', 'more'], ['other', 'more']])
    expect(await build()).toEqual([])
    write([...BLOCKS.with(1, ['js', 'let two']), ['js', 'let two']])
    expect(await build()).toEqual(['loaded', 'let two'])
    write(BLOCKS.with(0, ['rust', 'let one = 1']))
    expect(await build()).toEqual(['loaded', 'let one = 1'])
  })

  test("is keyed by each theme and by shiki's version", async () => {
    const { project, build } = watched()
    await build()
    for (const theme of ['light', 'dark']) {
      project.write({ 'vite.config.ts': configWith(`{ highlight: { ${theme}: 'nord' } }`) })
      expect(await build()).toEqual(all)
    }
    const manifest = 'node_modules/shiki/package.json'
    project.write({ [manifest]: JSON.stringify({ ...JSON.parse(project.read(manifest)), version: '99.0.0' }) })
    expect(await build()).toEqual(all)
  })

  const edit = (change) => (file) => writeFileSync(file, change(readFileSync(file, 'latin1')), 'latin1')
  const DAMAGE = {
    emptied: edit(() => ''),
    'cut short': edit((text) => text.slice(0, -7)),
    'without its start': edit((text) => text.slice(30)),
    'with other letters': edit((text) => text.replaceAll('e', 'o')),
    'with other numbers': edit((text) => text.replace(/\d+/g, '999999999')),
    'with keys swapped': edit((text) => text.replace(/(\S+)( .*\n)(\S+)( .*\n)$/, '$3$2$1$4')),
    deleted: (file) => rmSync(file),
  }

  test.each(Object.entries(DAMAGE))('%s does no harm, and mends', async (_, damage) => {
    const project = siteOf(BLOCKS)
    const expected = await project.build({ highlight: true })
    for (const name of ['index', 'data']) {
      damage(project.path(CACHE, name))
      expect(await project.build({ highlight: true })).toEqual(expected)
      const mended = project.files(CACHE)
      expect(await project.build({ highlight: true })).toEqual(expected)
      expect(project.files(CACHE)).toEqual(mended)
    }
  })

  test('that cannot be written does no harm', async () => {
    const expected = await siteOf(BLOCKS).build({ highlight: true })
    for (const files of [{ [CACHE]: 'a file' }, { [`${CACHE}/index/file`]: '' }])
      expect(await siteOf(BLOCKS, files).build({ highlight: true })).toEqual(expected)

    const project = siteOf(BLOCKS.slice(0, 1))
    await project.build({ highlight: true })
    for (const name of ['index', 'data']) chmodSync(project.path(CACHE, name), 0o444)
    project.write({ 'data/posts/a.md': post('A', fenced(BLOCKS)) })
    expect(await project.build({ highlight: true })).toEqual(expected)
  })

  test('may be deleted in the middle of a build', async () => {
    const { project, spy, build } = watched()
    await build()
    const expected = project.files()
    project.write({ [CACHE]: null })
    spy(`process.getBuiltinModule('fs').rmSync('${CACHE}', { recursive: true, force: true })`)
    expect(await build()).toEqual(all)
    expect(project.files()).toEqual(expected)
  })

  test('serves two builds at once, and holds what both added', async () => {
    const shared = temporaryFolder()
    const sites = [0, 100].map((first) => {
      const site = watched('{ highlight: true, workers: 2 }')
      for (let n = first; n < first + 200; n++)
        site.project.write({ [`data/posts/${n}.md`]: post('N', fenced([['json', `[${n}]`]])) })
      mkdirSync(dirname(site.project.path(CACHE)), { recursive: true })
      symlinkSync(shared, site.project.path(CACHE))
      return site
    })
    await Promise.all(sites.map(({ build }) => build()))
    for (const { project, build } of sites) {
      const together = project.files()
      expect(await build()).toEqual([])
      const fromCache = project.files()
      rmSync(project.path(CACHE))
      await build()
      for (const files of [together, fromCache]) expect(files).toEqual(project.files())
    }
  })
})

describe('a build fails, and does not hang, if the thread that highlights', () => {
  test.each([
    ['throws', ({ spy }) => spy('throw new Error("No colours")'), 'No colours'],
    ['ends', ({ spy }) => spy('process.exit(7)'), 'ended with code 7'],
    [
      'cannot be loaded',
      ({ project }) => project.write({ 'node_modules/creasework/lib/painter-worker.js': null }),
      'painter-worker.js',
    ],
  ])('%s', async (_, spoil, reason) => {
    const site = watched('{ highlight: true, workers: 0 }')
    spoil(site)
    const { code, output } = await site.project.run(VITE, ['build'])
    expect([code, output]).toEqual([1, expect.stringContaining('shiki could not highlight code')])
    expect(output).toContain(reason)
  })
})
