import { existsSync, statSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { checkWritable } from '../output/folder/guard.js'
import { listFiles } from '../output/folder/list-files.js'
import { realPath } from '../output/folder/real-path.js'
import { CreaseworkError } from '../report/error.js'
import { counted, paint } from '../vite/terminal.js'
import { shellWord, STARTER, writeProjectFiles } from './project-files.js'
import { abridged, SiteFolder } from './site-folder.js'
import type { Outcome } from './theme/import-theme.js'

/** Starts a site in a folder: the starter blog, or views and data for a theme. It overwrites nothing. */
export async function init(dir: string, from: string | undefined): Promise<void> {
  // npm follows a relative `file:` spec from where a folder really is.
  const site = new SiteFolder(realPath(resolve(dir)))
  if (existsSync(site.root) && !statSync(site.root).isDirectory())
    throw new CreaseworkError(`${dir} is a file`, { at: null, hint: 'Name a folder for the site.', code: 'usage' })
  checkWritable(resolve(dir))
  const outcome =
    from === undefined ? writeBlog(site) : await (await import('./theme/import-theme.js')).importTheme(from, site)
  const { notes, commands } = writeProjectFiles(site, outcome.needs)

  const path = relative('.', site.root)
  const kept = abridged(site.kept)
  const paragraphs = [
    `${paint.green('✓')} Wrote ${counted(site.written.length, 'file')} to ${path ? dir : 'this folder'}`,
    ...outcome.notes,
    ...(kept.length > 0 ? [['Kept as they were:', ...kept].join('\n  ')] : []),
    ...notes,
    ['Next:', ...(path ? [`cd ${shellWord(dir)}`] : []), ...commands].join('\n  '),
  ]
  console.log(paragraphs.join('\n\n'))
}

function writeBlog(site: SiteFolder): Outcome {
  const blog = join(STARTER, 'blog')
  for (const path of listFiles(blog)) site.copy(path, join(blog, path))
  return { notes: [], needs: { plugins: [], settings: [] } }
}
