import { chain, content, remove, setAttr } from 'creasework'
import type { NavigationItem } from 'creasework'

/** A step that makes a link lead to a page. A folder with no index page has no URL, and so is only named. */
export const linkTo = ({ url, title }: Pick<NavigationItem, 'url' | 'title'>) =>
  chain(setAttr('href', url ?? null), content(title))

/** A step that fills an element with an item's description, or takes it out. */
export const summaryOf = ({ entry }: NavigationItem) =>
  entry?.data.description ? content(entry.data.description) : remove()
