import { existsSync, statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { checkWritable } from '../output/folder/guard.js'
import { pathWithin, realPath } from '../files/paths.js'
import { repositoryOf } from '../files/run-git.js'
import { CreaseworkError } from '../report/error.js'
import { counted, paint } from '../vite/terminal.js'
import type { GivenContent } from './content/read-content.js'
import { shellWord, writeProjectFiles, type Outcome } from './project-files.js'
import { abridged, SiteFolder } from './site-folder.js'
import { writeStarter } from './starters.js'

/** The flags of `creasework init`. The parser makes a number of a value that looks like one. */
export interface InitFlags {
  from?: string | number
  starter?: string | number
  content?: string | number
}

/** Starts a site in a folder: a starter, or views and data for a theme. It overwrites nothing, and leaves no half site. */
export async function init(dir: string, { from, starter, content }: InitFlags): Promise<void> {
  if (from !== undefined && starter !== undefined) {
    throw new CreaseworkError('--starter and --from cannot be used together', {
      at: null,
      hint: 'Each gives the site its design. Use --starter for one of ours, or --from for a theme of your own.',
      code: 'usage',
    })
  }
  // npm follows a relative `file:` spec from where a folder really is.
  const site = new SiteFolder(realPath(resolve(dir)))
  if (existsSync(site.root) && !statSync(site.root).isDirectory())
    throw new CreaseworkError(`${dir} is a file`, { at: null, hint: 'Name a folder for the site.', code: 'usage' })
  checkWritable(resolve(dir))
  const { notes, commands } = await site.fill(async () => {
    const given =
      content === undefined
        ? undefined
        : await (await import('./content/read-content.js')).readContent(`${content}`, site)
    const outcome = await writeSite(site, from?.toString(), starter?.toString(), given)
    const next = writeProjectFiles(site, outcome.needs)
    const kept = site.kept.length > 0 ? [['Kept as they were:', ...abridged(site.kept)].join('\n  ')] : []
    return { ...next, notes: [...outcome.notes, ...kept, ...(given ? outsideNotes(given, site) : []), ...next.notes] }
  })

  const path = relative('.', site.root)
  const paragraphs = [
    `${paint.green('✓')} Wrote ${counted(site.written.length, 'file')} to ${path ? dir : 'this folder'}`,
    ...notes,
    ['Next:', ...(path ? [`cd ${shellWord(dir)}`] : []), ...commands].join('\n  '),
  ]
  console.log(paragraphs.join('\n\n'))
}

/** Writes the mock-ups, views and data. Each way of doing so is loaded only when it is taken. */
async function writeSite(site: SiteFolder, from?: string, starter?: string, content?: GivenContent): Promise<Outcome> {
  if (from === undefined) return writeStarter(starter, site, content)
  if (!content) return (await import('./theme/import-theme.js')).importTheme(from, site)
  const output = (await import('./learn/is-old-output.js')).asOldOutput(from, content)
  if (output) return (await import('./learn/learn-site.js')).learnSite(output, content, site)
  return (await import('./blog/import-blog.js')).importBlog(from, content, site)
}

/** A clone of the site would lack content that lies outside its repository. */
function outsideNotes({ folder, path, dialect }: GivenContent, site: SiteFolder): string[] {
  if (pathWithin(repositoryOf(site.root) ?? site.root, folder) !== undefined) return []
  const what = dialect ? "Move it into the site, with the old site's configuration" : 'Move it into data/'
  return [
    `The content stays outside the site, where CI will not find it. ${what}, and change the path '${path}' in site/ to match.`,
  ]
}
