import { chain, content, remove, setAttr } from 'creasework'
import type { NavigationItem, Rules } from 'creasework'

/** A step that makes a link lead to a page. A folder with no index page has no URL, and so is only named. */
export const linkTo = ({ url, title }: Pick<NavigationItem, 'url' | 'title'>) =>
  chain(setAttr('href', url ?? null), content(title))

/** The rules of a card: its link leads to an item, and its paragraph describes that or is taken out. */
export const teaser = (item: NavigationItem, link: string): Rules => [
  [link, linkTo(item)],
  ['p', item.entry?.data.description ? content(item.entry.data.description) : remove()],
]
