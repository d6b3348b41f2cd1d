import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { listPublishable } from '../../files/publishable.js'
import { quote } from '../code/literals.js'
import { leftOutNotes } from '../left-out.js'
import type { Outcome } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import type { ContentPlan } from './plan-content.js'

/**
 * Has the old site's static files published at their URLs. Vite publishes one folder, and all of it, so they are read
 * where they are only if they are that one folder and nothing in it is private. Otherwise they are copied.
 */
export function publishStaticFiles({ content }: ContentPlan, site: SiteFolder, { needs, notes }: Outcome): void {
  const folders = (content.oldSite?.staticFolders ?? []).filter((folder) => existsSync(folder))
  const listings = folders.map((folder) => ({
    folder,
    name: relative(site.root, folder).replaceAll('\\', '/'),
    ...listPublishable(folder, { isServed: true }),
  }))
  const [first, second] = listings
  if (first && !second && first.leftOut.length === 0 && !site.has('public')) {
    needs.settings.push("// The old site's static files keep their URLs.", `publicDir: ${quote(first.name)},`)
    return
  }
  // Of two files with one path, the first that is written stays.
  for (const { folder, name, paths, leftOut } of listings.toReversed()) {
    for (const path of paths) site.copy(`public/${path}`, join(folder, path))
    notes.push(`Copied the files of ${name} to public/, so that they keep their URLs.`, ...leftOutNotes(name, leftOut))
  }
}
