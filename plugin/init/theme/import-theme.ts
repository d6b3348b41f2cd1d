import { join, posix } from 'node:path'
import { counted } from '../../vite/terminal.js'
import type { Outcome } from '../project-files.js'
import { abridged, type SiteFolder } from '../site-folder.js'
import { shareLists } from './lists/share-lists.js'
import { Mends } from './mends.js'
import { PagePlan } from './page-plan.js'
import { listTheme } from './theme-files.js'
import { Theme } from './theme.js'
import { neededBy, tryBundling } from './trial-bundle.js'
import { writeViews } from './write-views.js'

/** Copies a theme into `layouts/`, and writes the views and the data that build it as it is. */
export async function importTheme(folder: string, site: SiteFolder): Promise<Outcome> {
  const { root, files, strayLinks } = listTheme(folder, site)
  for (const path of files) site.copy(`layouts/${path}`, join(root, path))
  // The copy is what gets read: where a file was kept, the rules must fit that one.
  const theme = new Theme(join(site.root, 'layouts'), files)

  const surveys = theme.mockUps.map((mockUp) => new Mends(theme, mockUp))
  const bundled = new Set(surveys.flatMap((mends) => [...mends.bundled]))
  const { verbatim, needs, notes } = await tryBundling(bundled, theme, site)
  if (root === join(site.root, 'public'))
    needs.settings.push('// public/ holds the theme, whose files would clash with the pages.', 'publicDir: false,')

  const pages = theme.mockUps.map((mockUp) => new PagePlan(theme, mockUp, new Mends(theme, mockUp, verbatim)))
  const lists = shareLists(pages)
  writeViews(pages, lists, site)

  const missing = new Set([
    ...surveys.flatMap((mends) => [...mends.missing]),
    ...[...bundled].flatMap((file) => [...neededBy(file, theme)]).filter((file) => !theme.files.has(file)),
  ])
  const data = new Map([...lists].map(([{ items }, { name }]) => [name, counted(items.length, 'item')]))
  const sections: [string, string[]][] = [
    ['Pages:', abridged(theme.mockUps.map(({ url, name }) => `${url}  site/${name}.view.ts`))],
    ['Lists:', abridged([...data].map(([name, count]) => `data/${name}.yaml  ${count}`))],
    ['No page, because:', theme.skipped],
    ['Not copied, because these links lead out of the theme or nowhere:', strayLinks],
    ['Missing from the theme. The site builds without them:', [...missing].map((file) => posix.join('layouts', file))],
  ]
  const listed = sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  '))
  return { notes: [...listed, ...notes], needs }
}
