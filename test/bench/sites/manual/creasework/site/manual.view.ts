import { collection, content, navigation, repeat, setAttr, view } from 'creasework'
import layout from '../layouts/page.html'

const pages = await collection('manual', { url: ({ slug }) => (slug ? `/${slug}/` : '/') })
const { items } = navigation(pages)

export default view({
  pages,
  layout,
  rules: (page) => [
    ['title, h1', content(page.data.title)],
    [
      '.sidebar li',
      repeat(
        items,
        ({ title, url }) => [['a', content(title), setAttr({ href: url, 'aria-current': url === page.url && 'page' })]],
        { children: (item) => item.children },
      ),
    ],
    ['.body', content(page.body)],
  ],
})
