import { at, getAttr, parseHtml, pipe } from 'creasework'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { readSite } from './dialects/old-site.js'
import { blog, onePage, post, viewOf } from './support/blog.js'
import { pageOf, Project } from './support/project.js'

const picture = sharp({ create: { width: 40, height: 30, channels: 3, background: '#c84' } })
const [jpeg, gif] = await Promise.all([picture.clone().jpeg().toBuffer(), picture.clone().gif().toBuffer()])
const images = { formats: ['webp'] }
const sourcesOf = (page, selector) =>
  pipe(parseHtml(page), at(selector)).map((img) => getAttr(img, 'src').replace(/-\w{10}\./, '.'))

test('an image keeps its query and its fragment, whether or not it is resized', async () => {
  const files = await blog({
    'data/posts/a.md': post('A', '![](a.jpg#center) ![](a.jpg?v=2#left) ![](a.jpg) ![](gif.png#center)'),
    'data/posts/a.jpg': jpeg,
    'data/posts/gif.png': gif,
  }).build({ images, strict: true })
  const page = files['posts/a/index.html']
  expect(sourcesOf(page, 'picture img')).toEqual(['/assets/a.jpg#center', '/assets/a.jpg?v=2#left', '/assets/a.jpg'])
  expect(sourcesOf(page, 'p > img')).toEqual(['/assets/gif.png#center'])
})

test("Hugo's `figure` is responsive", async () => {
  const body =
    '{{< figure src="a.jpg#center" caption="A" >}}\n\n{{< figure src="/b.jpg" link="https://example.org/" >}}'
  const old = {
    'hugo.toml': '',
    'content/trip/index.md': post('Trip', body),
    'content/trip/a.jpg': jpeg,
    'static/b.jpg': jpeg,
  }
  const { files } = await readSite('hugo', old, {
    folder: 'content',
    plugin: { images, strict: true },
    vite: { publicDir: 'old/static' },
  })
  expect(sourcesOf(files['trip/index.html'], 'figure picture img[srcset][width="40"]')).toEqual([
    '/assets/a.jpg#center',
    '/assets/b.jpg',
  ])
})

test("an image that an entry gives a component is responsive, and the component's own and a list's are not", async () => {
  const files = await new Project({
    'layouts/page.html': pageOf('<main></main><ul><li><img src="icon.jpg"></li></ul>'),
    'layouts/card.html': '<div><img class="photo" src="icon.jpg" alt="Été"><img src="icon.jpg"></div>',
    'layouts/icon.jpg': jpeg,
    'data/posts/a.md': post('A', '::card{src=a.jpg}'),
    'data/posts/a.jpg': jpeg,
    'site/a.view.ts': viewOf(`import part from '../layouts/card.html'
      const card = c.template(part, 'div', ({ attrs }) => [['.photo', setAttr('src', attrs.src)]])
      const pages = await c.collection('posts', { components: { card } })
      const list = ['li', repeat(pages, () => [['img', setAttr('src', 'a.jpg')]])]
      export default view({ pages, layout, rules: (page) => [['main', content(page.body)], list] })`),
  }).build({ images, strict: true })
  const page = files['posts/a/index.html']
  expect(sourcesOf(page, 'picture img.photo')).toEqual(['/assets/a.jpg'])
  expect(sourcesOf(page, 'img:not([srcset])')).toEqual(['/assets/icon.jpg', '/assets/a.jpg'])
  // The `alt` is all that is not ASCII.
  expect(page).toContain('<meta charset="utf-8">')
})

test.each([
  ['src="http://cdn.example/a.jpg"', 'it is at cdn.example'],
  ['src="//cdn.example/a.jpg"', 'it is at cdn.example'],
  ['src="data:image/png;base64,AAAA"', 'its `src` names no file'],
  ['data-src="a.jpg"', 'its `src` names no file'],
])('`responsiveImage` gives a note for <img %s>', async (attribute, cause) => {
  const project = onePage(`<img ${attribute}>`, { rules: "[['img', c.responsiveImage()]]" })
  expect((await project.build({ strict: true }))['index.html']).toContain(`<img ${attribute}>`)
  expect(project.log).toMatch(new RegExp(`layouts/page\\.html:4:1 .*leaves this image as it is, since ${cause}`))
})

test('the images that one rule takes from a host make one note, and the option `images` makes none', async () => {
  const pages = '[1, 2, 3].map((n) => ({ url: `/${n}/`, src: `https://cdn.example/${n}.jpg` }))'
  const project = blog(
    { 'data/posts/a.md': post('A', '![](https://other.example/a.jpg)') },
    `view({ pages: ${pages}, render: ({ src }) => c.pipe(h('img', { src }), c.responsiveImage()) })`,
  )
  await project.build({ images })
  expect(project.log.match(/since it is at \S+/g)).toEqual(['since it is at cdn.example'])
})
