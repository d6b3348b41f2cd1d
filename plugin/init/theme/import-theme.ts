import type { Outcome } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import { readTheme } from './theme-files.js'
import { writeTheme } from './write-theme.js'

/** Copies a theme into `layouts/`, and writes the views and the data that build it as it is. */
export function importTheme(folder: string, site: SiteFolder): Promise<Outcome> {
  return writeTheme(readTheme(folder, site), site)
}
