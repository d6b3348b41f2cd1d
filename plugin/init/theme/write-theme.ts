import { join, posix } from 'node:path'
import { counted } from '../../vite/terminal.js'
import type { Outcome } from '../project-files.js'
import { abridged, type SiteFolder } from '../site-folder.js'
import { shareLists } from './lists/share-lists.js'
import { Mends } from './mends.js'
import { PagePlan } from './page-plan.js'
import type { ThemeChanges, ViewCode } from './theme-changes.js'
import type { MockUp, Theme } from './theme.js'
import { neededBy, tryBundling } from './trial-bundle.js'
import { writeViews } from './write-views.js'

/** What writing a theme leaves to say, and the code for the views that it left to its caller. */
interface WrittenTheme extends Outcome {
  /** `layout` is what the code is to call the mock-up. */
  codeFor(mockUp: MockUp, layout?: string): ViewCode
}

/** Copies a theme into `layouts/`, and writes the views and the data that build it as it is. */
export async function writeTheme(theme: Theme, site: SiteFolder, changes: ThemeChanges = {}): Promise<WrittenTheme> {
  const { root, files, strayLinks } = theme.source
  const { bound = [], dropped = [], reserved = [] } = changes
  const mockUps = theme.mockUps.filter((each) => bound.includes(each) || !dropped.includes(each))
  for (const path of files) site.copy(`layouts/${path}`, join(root, path))

  const surveys = mockUps.map((mockUp) => new Mends(theme, mockUp))
  const bundled = new Set(surveys.flatMap((mends) => [...mends.bundled]))
  const { verbatim, needs, notes } = await tryBundling(bundled, theme, site)
  if (root === join(site.root, 'public'))
    needs.settings.push('// public/ holds the theme, whose files would clash with the pages.', 'publicDir: false,')

  const pages = mockUps.map((mockUp) => new PagePlan(theme, mockUp, new Mends(theme, mockUp, verbatim), reserved))
  const lists = shareLists(pages)
  const codeFor = writeViews(pages, lists, site, changes)

  const missing = new Set([
    ...surveys.flatMap((mends) => [...mends.missing]),
    ...[...bundled].flatMap((file) => [...neededBy(file, theme)]).filter((file) => !theme.files.has(file)),
  ])
  const data = new Map([...lists].map(([{ items }, { name }]) => [name, counted(items.length, 'item')]))
  const sections: [string, string[]][] = [
    [
      'Pages:',
      abridged(mockUps.filter((each) => !bound.includes(each)).map(({ url, name }) => `${url}  site/${name}.view.ts`)),
    ],
    ['Lists:', abridged([...data].map(([name, count]) => `data/${name}.yaml  ${count}`))],
    ['No page, because:', theme.skipped],
    ['Not copied, because these links lead out of the theme or nowhere:', strayLinks],
    ['Missing from the theme. The site builds without them:', [...missing].map((file) => posix.join('layouts', file))],
  ]
  const listed = sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  '))
  return { notes: [...listed, ...notes], needs, codeFor }
}
