import { join, posix } from 'node:path'
import { dump } from 'js-yaml'
import { counted } from '../../vite/terminal.js'
import { leftOutNotes } from '../left-out.js'
import type { Outcome } from '../project-files.js'
import { abridged, type SiteFolder } from '../site-folder.js'
import { FrameModule } from './frame/frame-module.js'
import { Frame } from './frame/plan-frame.js'
import { lazyAttributesOf, lazySettings } from './lazy-attributes.js'
import { nameLists, shareLists } from './lists/share-lists.js'
import { writeData } from './lists/write-data.js'
import { Mends } from './mends.js'
import { PagePlan } from './page-plan.js'
import { copyPublicFiles } from './public-files.js'
import { relinkRules } from './relink.js'
import type { ThemeChanges, ViewCode } from './theme-changes.js'
import type { MockUp, Theme } from './theme.js'
import { neededBy, tryBundling } from './trial-bundle.js'
import { Views } from './views.js'

/** What writing a theme leaves to say, and the code for the views that it left to its caller. */
interface WrittenTheme extends Outcome {
  /** `layout` is what the code is to call the mock-up. `needsSite` has it import the data of `site.yaml`. */
  codeFor(mockUp: MockUp, layout?: string, needsSite?: boolean): ViewCode
}

/** Copies a theme into `layouts/`, and writes the frame, the views and the data that build it. */
export async function writeTheme(theme: Theme, site: SiteFolder, changes: ThemeChanges = {}): Promise<WrittenTheme> {
  const { root, files, leftOut } = theme.source
  const { bound = [], dropped = [], reserved = [], urls = [] } = changes
  const mockUps = theme.mockUps.filter((each) => bound.includes(each) || !dropped.includes(each))
  for (const path of files) site.copy(`layouts/${path}`, join(root, path))

  const lazy = lazyAttributesOf(theme)
  const surveys = mockUps.map((mockUp) => new Mends(theme, mockUp, { lazy, verbatim: new Map() }))
  const bundled = new Set(surveys.flatMap((mends) => [...mends.bundled]))
  const { verbatim, needs, notes } = await tryBundling(bundled, theme, site)
  needs.settings.push(...lazySettings(lazy))
  const isInPublic = root === join(site.root, 'public')
  if (isInPublic)
    needs.settings.push('// public/ holds the theme, whose files would clash with the pages.', 'publicDir: false,')
  const { copies = [], linked = [] } = isInPublic ? {} : copyPublicFiles(theme, mockUps, site, urls)
  const publishing = { lazy, verbatim: new Map([...verbatim, ...linked]) }

  const frame = new Frame(theme, mockUps, publishing, reserved)
  const pages = mockUps.map((mockUp) => {
    const taken = [...reserved, ...frame.spotsIn(mockUp), ...frame.namesIn(mockUp).map(({ spot }) => spot)]
    return new PagePlan(theme, mockUp, new Mends(theme, mockUp, publishing), taken)
  })
  shareLists(pages)
  for (const plan of [...frame.parts.map((part) => part.plan), ...pages]) {
    const taken = [...reserved, ...frame.spotsIn(plan.mockUp)]
    plan.mends.rules.push(...relinkRules(plan, taken, theme, changes))
  }
  const lists = nameLists([...frame.parts.map(({ plan }) => plan), ...pages])
  const data = writeData(lists, dropped, site)
  const fields = frame.siteName || changes.site ? { name: frame.siteName ?? 'My site', ...changes.site } : undefined
  if (fields) site.write('data/site.yaml', dump(fields, { lineWidth: -1 }))
  const frameModule = new FrameModule(frame, mockUps, lists)
  frameModule.write(site, Object.keys(fields ?? {}))
  const views = new Views(site, lists, frame, frameModule)
  const unbound = pages.filter(({ mockUp }) => !bound.includes(mockUp))
  for (const page of unbound) views.write(page, changes.rulesFor?.(page.mockUp))

  const missing = new Set([
    ...surveys.flatMap((mends) => [...mends.missing]),
    ...[...bundled].flatMap((file) => [...neededBy(file, theme)]).filter((file) => !theme.files.has(file)),
  ])
  const parts = frame.parts.map(
    ({ kind, selector, source, uses }) =>
      `layouts/${source.path}  ${kind === 'head' ? "the head's styles and scripts" : selector}, on ${counted(uses.length, 'page')}`,
  )
  const sections: [string, string[]][] = [
    ['Pages:', abridged(unbound.map(({ mockUp: { url, name } }) => `${url}  site/${name}.view.ts`))],
    ['Shared by site/frame.ts. Edit each in the mock-up named here:', abridged(parts)],
    ["The site's name:", fields ? [`data/site.yaml  ${fields.name}`] : []],
    ['Lists:', abridged([...data].map(([path, count]) => `${path}  ${counted(count, 'item')}`))],
    ['Copied, to keep their addresses:', abridged(copies.map((path) => `public/${path}`))],
    ['No page, because:', theme.skipped],
    ['Missing from the theme. The site builds without them:', [...missing].map((file) => posix.join('layouts', file))],
  ]
  const listed = sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  '))
  return {
    notes: [...listed, ...leftOutNotes('the theme', leftOut), ...notes],
    needs,
    codeFor: (mockUp, layout = 'layout', needsSite = false) =>
      views.codeOf(pages[mockUps.indexOf(mockUp)]!, layout, true, needsSite),
  }
}
