import { existsSync, statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { pathWithin, realPath } from '../files/paths.js'
import { repositoryOf } from '../files/run-git.js'
import { checkWritable } from '../output/folder/guard.js'
import { usageError } from '../report/error.js'
import { counted, paint } from '../vite/terminal.js'
import type { GivenContent } from './find/content/read-content.js'
import { writeStarter } from './starters.js'
import { shellWord, writeProjectFiles, type Outcome } from './write/project-files.js'
import { sections } from './write/sections.js'
import { SiteFolder } from './write/site-folder.js'

/** The flags of `creasework init`. The parser makes a number of a value that looks like one. */
export interface InitFlags {
  from?: string | number
  site?: string | number
  starter?: string | number
  content?: string | number
}

/** Starts a site in a folder: a starter, or views and data for a theme or a live site. It overwrites nothing, and leaves no half site. */
export async function init(dir: string, flags: InitFlags): Promise<void> {
  const designs = (['starter', 'from', 'site'] as const).filter((flag) => flags[flag] !== undefined)
  if (designs.length > 1)
    throw usageError(
      `--${designs[0]} and --${designs[1]} cannot be used together`,
      'Each gives the site its design. Use --starter for one of ours, --from for a theme, or --site for a live site.',
    )
  const { content } = flags
  // npm follows a relative `file:` spec from where a folder really is.
  const site = new SiteFolder(realPath(resolve(dir)))
  if (existsSync(site.root) && !statSync(site.root).isDirectory())
    throw usageError(`${dir} is a file`, 'Name a folder for the site.')
  checkWritable(resolve(dir))
  const { notes, commands } = await site.fill(async () => {
    const reader = content === undefined ? undefined : await import('./find/content/read-content.js')
    const given = await reader?.readContent(`${content}`, site)
    const outcome = await writeSite(site, flags, given)
    const later = given ? outsideNotes(given, site) : []
    const next = await writeProjectFiles(site, outcome.needs, later)
    return { commands: next, notes: [...outcome.notes, ...sections([['Kept as they were:', site.kept]]), ...later] }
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
async function writeSite(site: SiteFolder, flags: InitFlags, content?: GivenContent): Promise<Outcome> {
  const [from, old] = [flags.from?.toString(), flags.site?.toString()]
  if (from === undefined && old === undefined) return writeStarter(site, flags.starter?.toString(), content)
  const { judgeFolder, readOldSite } = await import('./find/site/is-live-site.js')
  const found = from === undefined ? readOldSite(old!, content) : judgeFolder(from, content)
  if (typeof found === 'object') return (await import('./find/site/move-site.js')).moveSite(found, content, site)
  const outcome = content
    ? await (await import('./find/blog/import-blog.js')).importBlog(from!, content, site)
    : await (await import('./find/theme/import-theme.js')).importTheme(from!, site)
  if (found === 'live site')
    outcome.notes.push(
      `${from} looks like a live site, and --from has given its pages and files new URLs.\n` +
        'If it is published and its URLs must stay, run `init` into another folder with --site in the place of --from.',
    )
  return outcome
}

/** A clone of the site would lack content that lies outside its repository. */
function outsideNotes({ folder, path, dialect }: GivenContent, site: SiteFolder): string[] {
  if (pathWithin(repositoryOf(site.root) ?? site.root, folder) !== undefined) return []
  const what = dialect ? "Move it into the site, with the old site's configuration" : 'Move it into data/'
  return [
    `The content stays outside the site, where CI will not find it. ${what}, and change the path '${path}' in site/ to match.`,
  ]
}
