import { chain, content, formatDate, markCurrent, nestHeadings, remove, repeat, setAttr, within } from 'creasework'
import type { Entry, Navigation, NavigationItem, Rules } from 'creasework'
import { linkTo, teaser } from './links.js'

const nested = { children: <Item>(item: { children: Item[] }) => item.children }

const neighbour = (item?: NavigationItem) =>
  item ? chain(setAttr('href', item.url), within([['span', content(item.title)]])) : remove()

/** The top groups are open, and so are those on the way to the current page. */
const sidebar = (nav: Navigation, trail: NavigationItem[]) =>
  repeat(
    nav.items,
    (item) => [
      // Unlike `markCurrent`, this step is the same on most pages, so a large sidebar's items are made once.
      ['a', item.url ? linkTo(item) : remove(), setAttr('aria-current', item === trail.at(-1) && 'page')],
      ['summary span', content(item.title)],
      ['details', item.children.length ? setAttr('open', trail.includes(item) || nav.items.includes(item)) : remove()],
    ],
    nested,
  )

/** The rules that fill layouts/page.html with an entry, and with the ways from it to the others. */
export function pageRules(nav: Navigation, { url, data, body, headings, updated }: Entry, editUrl?: string): Rules {
  const trail = nav.trail(url)
  const here = trail.at(-1)
  const outline = nestHeadings(headings.filter(({ depth }) => depth === 2 || depth === 3))
  return [
    ['.sidebar > ul > li', sidebar(nav, trail)],
    ['.crumb', repeat(trail, (item) => [['a', linkTo(item), markCurrent(url)]])],
    ['h1', content(here?.title)],
    ['.lede', data.description ? content(data.description) : remove()],
    ['.prose', content(body)],
    ['.subpages li', repeat(here?.children, (item) => teaser(item, 'a'))],
    ['.subpages', !here?.children.length && remove()],
    ['.edit', editUrl ? setAttr('href', editUrl) : remove()],
    updated ? ['.updated time', content(formatDate(updated)), setAttr('datetime', updated)] : ['.updated', remove()],
    ['[rel=prev]', neighbour(nav.prev(url))],
    ['[rel=next]', neighbour(nav.next(url))],
    [
      '.outline > ul > li',
      repeat(outline, ({ id, text }) => [['a', setAttr('href', `#${id}`), content(text)]], nested),
    ],
    ['.outline, .outline-button', outline.length === 0 && remove()],
  ]
}
