import { relative } from 'node:path'
import { quote } from '../code/literals.js'
import type { Outcome } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import type { ContentPlan } from './plan-content.js'

/** Has the old site's static files published from where they are, unless the new site needs its own `public/`. */
export function publishStaticFiles({ staticFolder }: ContentPlan, site: SiteFolder, { needs, notes }: Outcome): void {
  const path = staticFolder && relative(site.root, staticFolder).replaceAll('\\', '/')
  if (!path || path === 'public') return
  if (site.has('public')) notes.push(`Copy the files of ${path} into public/, so that they keep their URLs.`)
  else needs.settings.push("// The old site's static files keep their URLs.", `publicDir: ${quote(path)},`)
}
