import type { Section } from '../../content/entries/old-site-facts.js'
import type { OldPage } from '../dialect.js'
import { fieldsOf, stringOf, type Fields } from '../shared/values.js'

/** Gives pages, which are in the order of Eleventy's collections, their places by `eleventyNavigation`. */
export function placePages(pages: readonly OldPage[], isOwn: (file: string) => boolean): void {
  const itemOf = ({ data }: OldPage): Fields => fieldsOf(data.eleventyNavigation)
  const keyOf = (page: OldPage): string | undefined => stringOf(itemOf(page).key)
  const orderOf = (page: OldPage): number => Number(itemOf(page).order) || 0
  const isListed = ({ data }: OldPage): boolean => data.eleventyExcludeFromCollections !== true
  const items = pages.filter((page) => keyOf(page) && isListed(page)).sort((a, b) => orderOf(a) - orderOf(b))
  const hasMenu = items.some(({ file }) => isOwn(file))
  for (const page of pages) if (hasMenu || !isListed(page)) page.place = 'unlisted'
  if (!hasMenu) return

  const parents = new Set(items.map((page) => itemOf(page).parent))
  const seen = new Set<string>()
  const visit = (parent: string | undefined, above: readonly Section[]): void => {
    for (const [order, page] of items.entries()) {
      if (stringOf(itemOf(page).parent) !== parent) continue
      const key = keyOf(page)!
      const title = stringOf(itemOf(page).title) ?? key
      const isIndex = parents.has(key) && !seen.has(key)
      // What stands above the collection's own pages is no part of its menu.
      const sections = isIndex && isOwn(page.file) ? [...above, { title, order }] : above
      page.place = { order, title, sections, isIndex }
      if (!isIndex) continue
      seen.add(key)
      visit(key, sections)
    }
  }
  visit(undefined, [])
  // A layout may show the menu below a key that no page has.
  const keys = new Set(items.map(keyOf))
  for (const key of Array.from(parents, stringOf))
    if (key && !keys.has(key)) visit(key, [{ title: key, order: Infinity }])
}
