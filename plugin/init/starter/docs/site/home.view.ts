import { content, remove, repeat, setAttr, view } from 'creasework'
import layout from '../layouts/index.html'
import { nav, site } from './content.js'
import { frame, startUrl } from './frame.js'
import { linkTo, teaser } from './links.js'

export default view({
  url: '/',
  layout,
  rules: [
    ...frame(),
    ['h1', content(site.headline)],
    ['.lede', content(site.description)],
    ['.button', setAttr('href', startUrl)],
    [
      '.card',
      repeat(nav.items, (section) => [
        ...teaser(section, 'h2 a'),
        ['ul li', repeat(section.children.slice(0, 5), (item) => [['a', linkTo(item)]])],
        ['ul', section.children.length === 0 && remove()],
      ]),
    ],
  ],
})
