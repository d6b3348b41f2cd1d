import { oldPageOf, type KeptFile } from '../../content/entries/old-site-facts.js'
import type { Project } from '../../content/project.js'
import type { Route } from '../routes.js'
import type { Assets } from './assets.js'

/** Publishes the files that came with an old site's pages, at their old paths. A page or a public file there wins. */
export function keepOldFiles(
  routes: ReadonlyMap<string, Route>,
  publicFiles: ReadonlyMap<string, string>,
  assets: Assets,
  { oldPages }: Project,
): void {
  if (oldPages.size === 0) return
  const lists = new Set<readonly KeptFile[]>()
  for (const { item } of routes.values()) for (const list of oldPageOf(item, oldPages)?.files ?? []) lists.add(list)
  for (const [path, file] of [...lists].flat()) {
    if (routes.has(path) || publicFiles.has(path) || assets.find(file) !== 'file') continue
    assets.adopt(file, path)
    // A file that translations share has an address beside each.
    assets.files.set(path, file)
  }
}
