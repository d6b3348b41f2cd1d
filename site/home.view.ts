import {
  at,
  collection,
  content,
  html,
  pipe,
  repeat,
  replace,
  responsiveImage,
  setAttr,
  textOf,
  view,
} from 'creasework'
import layout from '../layouts/index.html'
import { posts } from './content.js'
import { dated, sharedParts, teaser } from './parts.js'

// The three panels are the code blocks of one Markdown file, which the tests build as a site of its own.
const [example] = await collection('home')
const [mockUp, rules, result] = pipe(example?.body, at('pre'))

export default view({
  url: '/',
  layout,
  rules: [
    ...sharedParts('/', {
      title: 'Creasework: plain HTML, folded into a site',
      description: 'A static site generator that fills plain HTML mock-ups by CSS selector, from TypeScript views.',
    }),
    ['.hero img', responsiveImage({ widths: [520, 1040] })],
    ['.tutorial', setAttr('href', '/docs/tutorial/')],
    ['.manual', setAttr('href', '/docs/')],
    ['.fold:nth-child(1) pre', replace(mockUp)],
    ['.fold:nth-child(1) .shown', content(html(textOf(mockUp)))],
    ['.fold:nth-child(2) pre', replace(rules)],
    ['.fold:nth-child(3) pre', replace(result)],
    ['.fold:nth-child(3) .shown', content(html(textOf(result)))],
    ['.band [href="blog.html"]', setAttr('href', '/blog/')],
    ['.teaser', repeat(posts.slice(0, 3), (post) => [...teaser(post), ['time', dated(post)]])],
  ],
})
