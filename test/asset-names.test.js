import { expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, onePage, post } from './support/blog.js'

const FORMS = {
  composed: (text) => text.normalize('NFC'),
  decomposed: (text) => text.normalize('NFD'),
  mixed: (text) => text.normalize('NFC').replaceAll('ế', 'ê\u0301'),
}

test.each([
  ['composed', 'decomposed'],
  ['decomposed', 'composed'],
  ['mixed', 'composed'],
])('an asset whose name on disk is %s is found by a %s URL', async (onDisk, inUrl) => {
  const [disk, url] = [FORMS[onDisk], FORMS[inUrl]]
  const project = blog(
    {
      'layouts/page.html': BLOG_LAYOUT.replace('</head>', url('<link rel="stylesheet" href="thé.css"></head>')),
      'data/posts/a.md': post('A', url('![](été/tế.png) [PDF](thé.pdf) ![](/été/café.png)')),
      [disk('layouts/thé.css')]: 'p{color:red}',
      [disk('data/posts/été/tế.png')]: 'image',
      [disk('data/posts/thé.pdf')]: 'document',
      [disk('public/été/café.png')]: 'public',
    },
    url("view({ url: '/url.txt', render: () => c.assetUrl('thé.pdf', posts[0]) })"),
  )
  const files = await project.build({ strict: true })
  const urls = Array.from(files['posts/a/index.html'].matchAll(/(?:src|href)="\/(.*?)"/g), ([, path]) =>
    decodeURI(path),
  )
  expect([...urls, files['url.txt'].slice(1)].map((path) => files[path]?.trim())).toEqual([
    'p{color:red}',
    'image',
    'document',
    'public',
    'document',
  ])
})

test('URLs in CSS are found as a browser finds them', async () => {
  const css = (url) =>
    `a{background:URL( "${url}" ),url(${url}),image-set('${url}' 1x,"${url}" type("image/png"))}` +
    `b{content:"url(a.png)" "\\"url(a.png)";--my-url:myurl(a.png)}/* url(a.png) */`
  const files = await onePage('', { head: `<style>${css('a.png')}</style>`, files: { 'layouts/a.png': '' } }).build()
  expect(files['index.html']).toContain(css(`/${Object.keys(files).find((path) => path.endsWith('.png'))}`))
})
