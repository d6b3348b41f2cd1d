import type { Stats } from 'node:fs'
import { normalizePath, type DevEnvironment } from 'vite'
import { ENTRY_FILE } from '../../content/entries/list-entry-files.js'
import { tellResolver } from '../compat/dev-internals.js'
import { VIEW_FILE } from '../views/view-files.js'
import type { ReadCache } from './read-cache.js'

/** What else decides whether a change matters. */
interface Circumstances {
  /** Whether a listing may hold the file even if it is no entry, as that of `public/` or of an old site does. */
  mayBeListed: boolean
  /** Whether the views failed, so that any new file may be what they lacked. */
  hasErrors: boolean
}

const MODULE_FILE = /\.(?:m?[jt]sx?|json)$/

/** Drops what a change of a file outdates, from what has been read and from the views' modules. */
export class SourceChanges {
  /** The known files that are empty or gone since the views last started, as they are in the middle of a save. */
  readonly halfSaved: Set<string> = new Set()
  private readonly absent = new Set<string>()

  constructor(
    private readonly cache: ReadCache,
    private readonly views: DevEnvironment,
  ) {}

  /** Takes a path's new state, which is nothing if it has gone, and says whether the views must run again. */
  outdates(path: string, stats: Stats | undefined, { mayBeListed, hasErrors }: Circumstances): boolean {
    const { cache, absent, views } = this
    const isKnown = cache.has(path) || Boolean(views.moduleGraph.getModulesByFile(normalizePath(path))?.size)
    const isFolder = stats ? stats.isDirectory() : !isKnown && cache.forgetBelow(path)
    const hasComeOrGone = !stats || !isKnown || absent.has(path)
    if (stats) absent.delete(path)
    else if (isKnown) absent.add(path)

    const changesListing =
      hasComeOrGone && (isFolder || mayBeListed || ENTRY_FILE.test(path)) && cache.forgetListings(path)
    cache.forget(path)
    if (isFolder) cache.forgetBelow(path)

    const mayBeModule = hasComeOrGone && (isFolder || MODULE_FILE.test(path))
    // Whoever imports a file that comes or goes must have the import resolved again.
    if (mayBeModule || (hasErrors && hasComeOrGone)) {
      tellResolver(views, path, stats ? 'create' : 'delete')
      views.moduleGraph.invalidateAll()
    } else views.moduleGraph.onFileChange(normalizePath(path))

    if (!(isKnown || changesListing || mayBeModule || VIEW_FILE.test(path) || (hasErrors && stats))) return false
    if (stats ? stats.size === 0 && !isFolder : isKnown) this.halfSaved.add(path)
    else this.halfSaved.delete(path)
    return true
  }
}
