import { expect, test } from 'vitest'
import { blog, blogViews, post } from './support/blog.js'
import { Project } from './support/project.js'

const text = async (url) => (await fetch(url)).text()

test.each([
  ['../blog-notes/a.md', "(await collection('../../blog-notes'))[0].data.title", post],
  ['../blog.yaml', "(await load('../../blog.yaml')).title", (title) => `title: ${title}`],
])('the dev server sees edits to ../blog and to %s', async (file, code, textOf) => {
  const project = new Project({
    '../blog/a.md': post('one'),
    [file]: textOf('one'),
    'site/titles.view.ts': `import { collection, load, view } from 'creasework'
const titles = [(await collection('../../blog'))[0].data.title, ${code}]
export default view({ url: '/titles.txt', render: () => titles.join() })`,
  })
  const address = await project.serve()
  const titles = () => text(`${address}titles.txt`)
  expect(await titles()).toBe('one,one')
  // A path is watched a moment after it is read, so each try writes again.
  await expect.poll(() => (project.write({ [file]: textOf('two') }), titles())).toBe('one,two')
  await expect.poll(() => (project.write({ '../blog/a.md': post('three') }), titles())).toBe('three,two')
})

test('the dev server serves the image of a collection beside the project, and nothing else from there', async () => {
  const project = blog({
    'site/blog.view.ts': blogViews().replace("'posts'", "'../../posts'"),
    '../posts/a.md': post('A', '![](a.png) ![](key.pem)'),
    '../posts/a.png': 'IMAGE',
    '../posts/key.pem': 'SECRET',
    '../posts/unused.png': 'SECRET',
    '../posts/.env': 'SECRET',
    '../beside.txt': 'SECRET',
  })
  const built = await project.build()
  const address = await project.serve()
  const home = await text(address)
  const [image, key] = (await text(address + /href="\/(.*?)"/.exec(home)[1])).match(/assets\/[^"]+/g)
  expect([await text(address + image), built[image]]).toEqual(['IMAGE', 'IMAGE'])
  const others = ['posts/a.md', 'posts/unused.png', 'posts/.env', 'beside.txt']
  for (const path of [key, ...others, ...others.map((each) => `@fs${project.path('..', each)}`)])
    expect((await fetch(address + path)).status, path).toBeGreaterThanOrEqual(403)
})
