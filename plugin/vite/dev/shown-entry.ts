import { existsSync } from 'node:fs'
import { hashIfThere } from '../../files/if-there.js'
import { entryFileOf, type Route } from '../../pages/routes.js'
import type { Site } from '../../pages/site.js'
import { langOf } from '../../pages/urls/mock-ups.js'

/** The page of an entry, as a tab last saw it. */
interface Sighting {
  file: string
  hash: string | undefined
  /** What tells it from the entry's other pages. */
  role: string
  /** The site's pages when the tab was opened. It cannot have moved to one of those. */
  others: ReadonlySet<string>
}

/** Follows the entry that one tab shows, when its file is renamed or it is given another URL. */
export class ShownEntry {
  private last: Sighting | undefined

  /** Is told the tab's path after each change, and gives the entry's new URL if it has left that path. */
  follow(site: Site, path: string): string | undefined {
    const route = site.routes.get(site.fileAt(path))
    if (!route) return this.last && whereIs(this.last, site)?.url
    const file = entryFileOf(route.item)
    const others = this.last?.others ?? new Set(site.routes.keys())
    // The file may have gone already, ahead of its page.
    const hash = file && (hashIfThere(file) ?? this.last?.hash)
    this.last = file ? { file, hash, role: roleOf(route, site), others } : undefined
    return undefined
  }
}

function whereIs({ file, hash, role, others }: Sighting, site: Site): Route | undefined {
  const fresh = [...site.routes.values()].filter(({ path }) => !others.has(path))
  const isRenamed = hash !== undefined && !existsSync(file)
  const own = fresh.filter(({ item }) => {
    const other = entryFileOf(item)
    return other === file || (isRenamed && other !== undefined && hashIfThere(other) === hash)
  })
  return own.find((route) => roleOf(route, site) === role)
}

function roleOf({ view, item }: Route, { views }: Site): string {
  return `${views.indexOf(view)} ${langOf(item)}`
}
