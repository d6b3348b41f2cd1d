import { join } from 'node:path'
import { locateField } from '../../content/data/validate.js'
import type { MenuPlace, Section } from '../../content/entries/old-site-facts.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, isFields, listOf, stringOf, type Fields } from '../shared/values.js'
import { exportOf, type Config } from './config.js'
import { plainTextOf } from './markdown/headings.js'
import type { Routes } from './links.js'
import { isUnread } from '../shared/literals.js'

const FOLDER_CONFIG = /(?:^|\/)config\.m?[jt]s$/

/** Gives each page's file its place in the sidebars. `paths` are those of all the files in `srcDir`. */
export function placesIn(
  config: Config,
  paths: readonly string[],
  routes: Routes,
  files: OldFiles,
): (file: string) => MenuPlace | 'unlisted' | undefined {
  const ofFolders = paths
    .filter((path) => FOLDER_CONFIG.test(path))
    .map((path) => exportOf(join(config.srcDir, path), files))
  const sidebars = [config.fields, ...Object.values(fieldsOf(config.fields.locales)), ...ofFolders].flatMap(
    (each) => fieldsOf(fieldsOf(each).themeConfig).sidebar || [],
  )
  const isWhole = isOrderRead(sidebars)
  if (!isWhole) {
    const reason = '`sidebar` is made by code, which is never run, so the menu has only the order that is written out'
    files.note(reason, locateField(config.file, ['sidebar']), 'Give the other pages an `order` in their front matter.')
  }

  const places = new Map<string, MenuPlace>()
  const atHome = new Set<string>()
  let count = 0
  const visit = (item: Fields, outerBase: string, above: readonly Section[], scope: string): void => {
    const base = stringOf(item.base) ?? outerBase
    const [link, text] = [stringOf(item.link), stringOf(item.text)]
    const [title, order] = [text && plainTextOf(text), count++]
    const items = listOf(item.items).filter(isFields)
    const sections = title && items.length > 0 ? [...above, { title, order }] : above
    const file = link && routes.fileAt(base + link)
    // A sidebar may point to a page that has its own place in another, or to one of a page's headings.
    const isHome = Boolean(file && routes.routeOf(file).startsWith(scope.replace(/^\//, '')) && !link.includes('#'))
    if (file && (!places.has(file) || (isHome && !atHome.has(file)))) {
      places.set(file, { order, title, sections, isIndex: sections !== above })
      if (isHome) atHome.add(file)
    }
    for (const inner of items) visit(inner, base, sections, scope)
  }
  for (const sidebar of sidebars.filter(isFields)) {
    const isItem = 'items' in sidebar || 'link' in sidebar
    for (const [scope, items] of Object.entries(isItem ? { '/': sidebar } : sidebar))
      for (const item of listOf(items).filter(isFields)) visit(item, '', [], scope)
  }
  return (file) => places.get(file) ?? (isWhole && places.size > 0 ? 'unlisted' : undefined)
}

/** An item's text may be code, since its page has a title. */
function isOrderRead(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return !isUnread(value)
  return Object.entries(value).every(([key, inner]) => key === 'text' || key === 'collapsed' || isOrderRead(inner))
}
