import { content, remove, setAttr, setMeta, shared } from 'creasework'
import type { NavigationItem, Rules } from 'creasework'
import page from '../layouts/page.html'
import { cardOf } from './card.js'
import { nav, site } from './content.js'

const firstUrl = (item?: NavigationItem): string | undefined => item && (item.url ?? firstUrl(item.children[0]))

/** Where a reader begins. */
export const startUrl = firstUrl(nav.items[0]) ?? '/'

const masthead = shared(page, '.masthead', [
  ['.site-name', content(site.name)],
  ['.start', setAttr('href', startUrl)],
  ['.source', site.sourceUrl ? setAttr('href', site.sourceUrl) : remove()],
])

/** What every page has: a title, a description, a card and the masthead. */
export function frame(title?: string, description = site.description): Rules {
  const image = site.cards && cardOf(title ?? site.headline, site.name)
  return [['head', setMeta({ title: title ? `${title} · ${site.name}` : site.name, description, image })], masthead]
}
