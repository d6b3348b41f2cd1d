import { dump } from 'js-yaml'
import type { SiteFolder } from '../../site-folder.js'
import type { MockUp } from '../theme.js'
import type { List } from './plan-list.js'
import type { Item } from './plan.js'
import type { NamedList } from './share-lists.js'

/** Writes each list's file, less the items that link to dropped pages. Gives the number of items in each file. */
export function writeData(
  lists: ReadonlyMap<List, NamedList>,
  dropped: readonly MockUp[],
  site: SiteFolder,
): Map<string, number> {
  const urls = dropped.map(({ url }) => url)
  const files = new Map([...lists].map(([{ items }, { name }]) => [`data/${name}.yaml`, withoutLinksTo(urls, items)]))
  for (const [path, items] of files) site.write(path, dump(items, { lineWidth: -1, noRefs: true }))
  return new Map([...files].map(([path, items]) => [path, items.length]))
}

function withoutLinksTo(urls: readonly string[], items: readonly Item[]): Item[] {
  return items.flatMap<Item>((item) => {
    const kept = { ...item }
    for (const [name, value] of Object.entries(item)) if (Array.isArray(value)) kept[name] = withoutLinksTo(urls, value)
    const isGone = urls.includes(String(item.url).replace(/[?#].*/, ''))
    if (!Array.isArray(item.links) || !Array.isArray(kept.links) || item.title) return isGone ? [] : kept
    // An item of a menu stays for the sake of its submenu, and goes with it if it leads nowhere itself.
    const [first] = kept.links
    if (first) return isGone ? { ...kept, url: first.url } : kept
    return isGone || (item.links.length > 0 && !String(item.url).startsWith('/')) ? [] : kept
  })
}
