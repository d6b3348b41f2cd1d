import { renameSync } from 'node:fs'
import creasework from 'creasework/vite'
import { build } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { blog, onePage, post } from './support/blog.js'
import { pageOf, Project } from './support/project.js'

const textView = (code, url = '/out.txt') =>
  `import { view } from 'creasework'\n${code}\nexport default view({ url: '${url}', render: () => String(value) })`
const text = async (url) => (await fetch(url)).text()
const plainBuild = (project, config) => build({ root: project.root, configFile: false, logLevel: 'silent', ...config })

/** What a view gives in a build, and in dev. Vite changes a config as it reads it, so each gets its own. */
async function bothWays(project, configOf) {
  const built = (await project.build({}, configOf()))['out.txt']
  return [built, await text(`${await project.serve({}, configOf())}out.txt`)]
}

describe('plugins', () => {
  const adding = (word, more) => ({ transform: (code) => code.replace(/(?<=["']seen by)/, ` ${word}`), ...more })
  const twins = () => ['serve', 'build'].map((apply) => adding(apply, { name: 'twin', apply }))

  test.each([
    ['no name', () => [adding('a'), adding('b', { apply: 'serve', generateBundle() {} })], 'a', 'b a'],
    ['one name, for serve and for build', twins, 'build', 'serve'],
    [
      'one name, and a function to apply them',
      () => [true, false].map((is) => adding(is, { name: 'twin', apply: () => is })),
      'true',
      'true',
    ],
    ['a name that starts like ours', () => [adding('a', { name: 'creasework-extras' })], 'a', 'a'],
  ])('with %s do to a view what they do to a script in plain Vite', async (_, pluginsOf, inBuild, inDev) => {
    const project = new Project({
      'site/out.view.ts': textView("const value = 'seen by'"),
      'plain.js': "console.log('seen by')",
    })
    const { output } = await plainBuild(project, { plugins: pluginsOf(), input: 'plain.js', build: { write: false } })
    expect(/seen by[\w ]*/.exec(output[0].code)[0]).toBe(`seen by ${inBuild}`)
    expect(await bothWays(project, () => ({ plugins: pluginsOf() }))).toEqual([
      `seen by ${inBuild}`,
      `seen by ${inDev}`,
    ])
  })
})

describe('a setting reaches views in a build as in dev', () => {
  const JSX = 'const own = (name) => `own ${name}`\nconst value = <b />'
  const PACKAGE = {
    'node_modules/paper/package.json':
      '{ "type": "module", "exports": { "folded": "./folded.js", "default": "./flat.js" } }',
    'node_modules/paper/folded.js': "export default 'folded'",
    'node_modules/paper/flat.js': "export default 'flat'",
  }
  const FIELDS = "class A { field }\nconst value = 'field' in new A()"
  const defining = () => ({ define: { WORD: '"defined"' } })

  test.each([
    ['tsconfig', 'ts', FIELDS, () => ({ tsconfig: 'other.json' }), 'false'],
    [
      'tsconfig, with an alias',
      'ts',
      FIELDS,
      () => ({ tsconfig: 'other.json', resolve: { alias: { a: 'b' } } }),
      'false',
    ],
    ['esbuild', 'tsx', JSX, () => ({ esbuild: { jsx: 'transform', jsxFactory: 'own' } }), 'own b'],
    ['environments.ssr.define', 'ts', 'const value = WORD', () => ({ environments: { ssr: defining() } }), 'defined'],
    [
      'environments.ssr.resolve',
      'ts',
      "import value from 'paper'",
      () => ({ environments: { ssr: { resolve: { conditions: ['folded'], noExternal: ['paper'] } } } }),
      'folded',
    ],
    [
      "a plugin's configEnvironment",
      'ts',
      'const value = WORD',
      () => ({ plugins: [{ name: 'a', configEnvironment: (name) => (name === 'ssr' ? defining() : null) }] }),
      'defined',
    ],
  ])('%s', async (_, ending, code, configOf, value) => {
    const project = new Project({
      [`site/out.view.${ending}`]: textView(code),
      'other.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
      ...PACKAGE,
    })
    expect(await bothWays(project, configOf)).toEqual([value, value])
  })

  test('and `environments.client` reaches a script that only a post names', async () => {
    const project = blog({
      'data/posts/a.md': post('A', '<script type="module" src="a.js"></script>'),
      'data/posts/a.js': 'console.log(WORD)',
    })
    const files = await project.build({}, { environments: { client: defining() } })
    expect(files[/assets\/a-.*?\.js/.exec(files['posts/a/index.html'])[0]]).toContain('defined')
  })
})

describe('build --watch', () => {
  async function watching(project, options) {
    const watcher = await plainBuild(project, { plugins: [creasework(options)], build: { watch: {} } })
    onTestFinished(() => watcher.close())
    await new Promise((resolve) => watcher.on('event', ({ code }) => /^(?:END|ERROR)$/.test(code) && resolve()))
    return () => Object.keys(project.files())
  }
  const named = (name) => textView('const value = 1', `/${name}.txt`)

  test.each([[undefined], ['**/*.view.ts']])('builds a new view, with `views` as %s', async (views) => {
    const project = blog()
    const paths = await watching(project, { views })
    project.write({ 'site/new.view.ts': named('new') })
    await expect.poll(paths).toContain('new.txt')
    renameSync(project.write({ '../made/in/a.view.ts': named('moved') }).path('../made'), project.path('site/made'))
    await expect.poll(paths).toContain('moved.txt')
    project.write({ 'site/new.view.ts': null })
    await expect.poll(paths).toEqual(['index.html', 'moved.txt', 'posts/a/index.html', 'posts/b/index.html'])
  })

  test('builds the first view of a site that had none', async () => {
    const project = new Project()
    const paths = await watching(project)
    project.write({ 'site/first.view.ts': named('first') })
    await expect.poll(paths).toEqual(['first.txt'])
  })

  test('builds a post and a public file that come with their folders', async () => {
    const project = blog({ 'public/a.txt': '' })
    const paths = await watching(project)
    renameSync(project.write({ '../year/c.md': post('C') }).path('../year'), project.path('data/posts/year'))
    await expect.poll(paths).toContain('posts/year/c/index.html')
    project.write({ 'public/files/new/b.txt': '' })
    await expect.poll(paths).toContain('files/new/b.txt')
  })
})

describe('two module scripts that share a chunk', () => {
  const script = (name) => `<script type="module" src="${name}.js"></script>`
  const files = {
    'layouts/shared.js': "import './shared.css'\nexport const count = { value: Math.random() }",
    'layouts/shared.css': 'p { color: red }',
    'layouts/a.js': "import { count } from './shared.js'\nimport './a.css'\nconsole.log('a', count)",
    'layouts/a.css': 'p { color: blue }',
    'layouts/b.js': "import { count } from './shared.js'\nconsole.log('b', count)",
  }
  const linksOf = (html) =>
    Array.from(html.matchAll(/<link rel="(\w+)"[^>]*assets\/(\w+)/g), ([, rel, name]) => `${rel} ${name}`)

  test.each(['/', './'])('link it and its stylesheet once, under the base %s', async (base) => {
    const html = (await onePage(script('a') + script('b'), { files }).build({}, { base }))['index.html']
    expect(linksOf(html)).toEqual(['stylesheet shared', 'stylesheet a', 'modulepreload shared'])
  })

  test('still link it on a page that has only the second, or the first in a template', async () => {
    const project = onePage(`<div>${script('a')}</div>${script('b')}`, {
      files: {
        ...files,
        'layouts/inert.html': pageOf(`<template>${script('a')}</template>${script('b')}`),
        'site/second.view.ts': `import { remove, view } from 'creasework'
import layout from '../layouts/page.html'
import inert from '../layouts/inert.html'
export default [view({ url: '/second/', layout, rules: [['div', remove()]] }), view({ url: '/inert/', layout: inert })]`,
      },
    })
    const built = await project.build()
    for (const html of [built['second/index.html'], built['inert/index.html'].split('</template>')[1]])
      expect(linksOf(html)).toEqual(['stylesheet shared', 'modulepreload shared'])
  })
})
