import { posix } from 'node:path'
import type { MenuPlace, Section } from '../../content/entries/old-site-facts.js'
import { compare } from '../../content/entries/natural-order.js'
import { fieldsOf, isFields, listOf } from '../shared/values.js'
import { pluginsNamed, type Config } from './config.js'
import { stemOf } from './urls.js'
import { gitignoreMatcher } from './sources/gitignore.js'
import { titleOfName } from './titles.js'

/** The place of each page that the menu has, by its path. A page that `nav` has twice keeps its first. */
export function placesOf(paths: readonly string[], config: Config): Map<string, MenuPlace> {
  const { nav, pages, theme, not_in_nav: notInNav } = config.fields
  const isUnlisted = gitignoreMatcher(notInNav)
  const listed = paths.filter((path) => !isUnlisted(path))
  const hasIndexes = listOf(fieldsOf(theme).features).includes('navigation.indexes')
  const firstIsIndex = pluginsNamed(config, 'section-index').length > 0
  const places = new Map<string, MenuPlace>()
  const indexed = new Set<Section | undefined>([undefined])
  let order = 0

  const visit = (item: unknown, title: string | undefined, sections: readonly Section[], isFirst: boolean): void => {
    if (typeof item === 'string') {
      // The literate-nav plugin lets a folder stand for all that it holds.
      if (item.endsWith('/')) return visit(navOfFolder(item, listed), title, sections, isFirst)
      const path = posix.join('/', item).slice(1)
      if (places.has(path)) return
      const mayBeIndex = (hasIndexes && stemOf(path) === 'index') || (firstIsIndex && isFirst && title === undefined)
      const isIndex = mayBeIndex && !indexed.has(sections.at(-1))
      if (isIndex) indexed.add(sections.at(-1))
      places.set(path, { order: order++, title, sections, isIndex })
      return
    }
    const inner = title === undefined ? sections : [...sections, { title, order: order++ }]
    for (const [index, child] of listOf(item).entries()) {
      if (!isFields(child)) visit(child, undefined, inner, index === 0)
      else for (const [name, value] of Object.entries(child)) visit(value, name, inner, index === 0)
    }
  }
  visit(nav ?? pages ?? navOfFolder('', listed), undefined, [], true)
  return places
}

/** MkDocs's own order: the index, the other files, and then the folders, each by the codes of its name's letters. */
function navOfFolder(folder: string, paths: readonly string[]): unknown[] {
  const inside = paths.filter((path) => path.startsWith(folder))
  const below = (path: string): string[] => path.slice(folder.length).split('/').slice(0, -1)
  const rank = (path: string): number => (stemOf(path) === 'index' ? 0 : 1)
  const own = inside.filter((path) => below(path).length === 0).sort((a, b) => rank(a) - rank(b) || compare(a, b))
  const names = [...new Set(inside.flatMap((path) => below(path).slice(0, 1)))].sort()
  return [...own, ...names.map((name) => ({ [titleOfName(name)]: navOfFolder(`${folder}${name}/`, inside) }))]
}
