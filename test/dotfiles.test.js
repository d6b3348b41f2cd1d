import { symlinkSync } from 'node:fs'
import { get } from 'node:http'
import { expect, test } from 'vitest'
import { blog, BLOG_LAYOUT } from './support/blog.js'
import { Project } from './support/project.js'

const SECRET = '.hunter2{color:red}'
const leaks = (text) => text.includes('hunter2') || text.includes(btoa(SECRET).slice(0, 16))

function styled(name, css) {
  const project = blog({
    'layouts/page.html': BLOG_LAYOUT.replace('</head>', `<link rel="stylesheet" href="${name}"></head>`),
    [`layouts/${name}`]: `b{color:teal}\n${css}`.split('\n').reverse().join('\n'),
    'layouts/inner.css': 'p{background:url(../.secret)}',
    '.secret': SECRET,
    '.private/a.css': SECRET,
    '.private/large.png': SECRET.repeat(500),
  })
  symlinkSync(project.path('.secret'), project.path('layouts/link.png'))
  return project
}
const ALIAS = (project) => ({ resolve: { alias: { '@': project.root } } })

test.each([
  ['a.css', 'p{background:url(../.secret)}'],
  ['a.css', 'p{background:url("/.secret?inline")}'],
  ['a.css', 'p{background:url(@/.secret)}'],
  ['a.css', 'p{background:image-set("../.private/large.png" 1x)}'],
  ['a.css', 'p{background:url(link.png)}'],
  ['a.css', '@import "inner.css";'],
  ['a.css', '@import "../.private/a.css";'],
  ['a.scss', '$name: "secret"; p{background:url("../.#{$name}")}'],
  ['a.scss', '@use "../.private/a";'],
])('no dotfile leaves by %s with %s', async (name, css) => {
  const project = styled(name, css)
  const files = Object.values(await project.build({ strict: true }, ALIAS(project))).join()
  expect([leaks(files), files.includes('teal')]).toEqual([false, true])
  expect(project.log).toMatch(/note layouts\/(a|inner)\.s?css.* {2}\.(secret|private\S+) is a dotfile/)

  const served = await (await fetch(`${await project.serve({}, ALIAS(project))}layouts/${name}?direct`)).text()
  expect([leaks(served), served.includes('teal')]).toEqual([false, true])
})

test("a stylesheet may use a package in a package manager's dot folder, in a project that is in one", async () => {
  const files = styled('a.css', '@import "theme/a.css";').files('.')
  const project = new Project({ 'node_modules/.pnpm/theme@1/node_modules/theme/a.css': 'i{color:olive}' })
  symlinkSync(project.path('node_modules/.pnpm/theme@1/node_modules/theme'), project.path('node_modules/theme'))
  project.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`.site/${path}`, text])))
  await project.build({}, { root: project.path('.site') })
  expect([Object.values(project.files('.site/dist')).join().includes('olive'), project.log]).toEqual([true, ''])
})

test('the dev server serves no dotfile, however it is asked', async () => {
  const project = styled('a.css', '').write({ 'node_modules/.cache/creasework/remote/a': SECRET })
  const { hostname, port } = new URL(await project.serve({}, ALIAS(project)))
  // `fetch` would tidy the path first.
  const ask = (path) =>
    new Promise((resolve) => get({ hostname, port, path }, async (body) => resolve((await body.toArray()).join(''))))
  const files = ['.secret', '%2Esecret', 'layouts/../.secret', '.private/a.css', 'layouts/link.png']
  files.push('node_modules/.cache/creasework/remote/a')
  const starts = ['', `/@fs${project.root}`, `/@fs/${project.root}`, `/@id/${project.root}`, '/@id', project.root, '/@']
  const paths = starts.flatMap((start) =>
    files.flatMap((file) => ['', '?raw', '?import&raw', '?import&inline'].map((query) => `${start}/${file}${query}`)),
  )
  const leaking = []
  for (const path of paths) if (leaks(await ask(path))) leaking.push(path)
  expect(leaking).toEqual([])
  expect(await ask(`/@fs${project.root}/layouts/a.css?raw`)).toContain('teal')
})
