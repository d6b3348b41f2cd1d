import { content, markCurrent, optional, ownText, remove, repeat, setAttr, shared, view } from 'creasework'
import type { Layout, Rule, Rules } from 'creasework'

const layouts = import.meta.glob<Layout>('../layouts/*.html', { eager: true, import: 'default' })
const layoutOf = (name: string) => layouts[`../layouts/${name}.html`]
const home = layoutOf('index')

const KINDS = ['courses', 'teachers', 'events', 'notices', 'posts']

const itemsOf = (kind: string) =>
  Array.from({ length: 6 }, (_, index) => ({
    url: `/${kind}/${index}/`,
    title: `Number ${index} of the ${kind}`,
    summary: `What number ${index} is about.`,
    day: `${index + 1} May`,
    fee: `${index + 1}0 euros`,
  }))

const frame = (url: string, title: string): Rules => [
  ['title', content(`${title} | The paper school`)],
  shared(home, 'header', [
    ['a[href^="tel:"]', ownText('555 0100'), setAttr('href', 'tel:5550100')],
    ['.navbar-nav > .nav-item:not(.dropdown)', markCurrent(url, 'active')],
  ]),
  shared(home, 'footer', [
    [optional('.newsletter'), remove()],
    ['.copyright p', content('© The paper school')],
  ]),
]

const cards = (kind: string, items = itemsOf(kind)): Rule => [
  `.${kind} .col-lg-4`,
  repeat(items, (item) => [
    ['.card-title', content(item.title)],
    ['.card-text', content(item.summary)],
    ['.card-date', ownText(item.day)],
    ['.card-body > a', setAttr('href', item.url)],
  ]),
]

export default [
  view({ url: '/', layout: home, rules: [...frame('/', 'Home'), ...KINDS.map((kind) => cards(kind))] }),
  ...['about', 'contact', 'research', 'grants'].map((name) =>
    view({ url: `/${name}/`, layout: layoutOf(name), rules: [...frame(`/${name}/`, name), ['.crumb', content(name)]] }),
  ),
  ...KINDS.flatMap((kind) => [
    view({
      url: `/${kind}/`,
      layout: layoutOf(kind),
      rules: [...frame(`/${kind}/`, kind), ['.crumb', content(kind)], cards(kind)],
    }),
    view({
      pages: itemsOf(kind),
      layout: layoutOf(`${kind}-single`),
      rules: (item) => [
        ...frame(item.url, item.title),
        ['.details h2, .crumb', content(item.title)],
        ['.icon-day + div p', content(item.day)],
        ['.icon-fee + div p', content(item.fee)],
        ['.details .btn', setAttr('href', `https://example.org${item.url}`)],
        ['.details .prose', content(item.summary)],
        cards(kind, itemsOf(kind).filter((other) => other.url !== item.url)),
      ],
    }),
  ]),
]
