import { join } from 'node:path'
import { runInProject } from '../../content/project.js'
import { CreaseworkError } from '../../report/error.js'
import { quote } from '../code/literals.js'
import { checkApartFromOutput } from '../content/check-own-folder.js'
import { readFolder, type GivenContent } from '../content/read-content.js'
import type { Outcome } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import { learnBodies, type LearnedBodies } from './bodies/learn-bodies.js'
import { tagsIn, textIn } from './induce/tag.js'
import { kindsOf } from './model/kinds.js'
import { sortFiles } from './model/sort-files.js'
import { survey, type Survey } from './model/survey.js'
import type { OldOutput } from './old/old-output.js'
import { siteNameIn } from './old/titles.js'
import { withheldFilesOf } from './old/withheld-files.js'
import { planPages } from './plan-pages.js'
import { textFieldsOf } from './scopes/entry-facts.js'
import { Scopes } from './scopes/scopes.js'
import { summaryOf } from './summary.js'
import { AsBuilt } from './write/as-built.js'
import { siteFiles, type LearnedSite } from './write/site-files.js'
import { feedViews } from './write/views.js'

const NO_ORIGIN = 'https://example.com'

/** Writes the site that makes an old generator's output again from its content. Nothing is written until all is learned. */
export async function learnSite(output: OldOutput, content: GivenContent, site: SiteFolder): Promise<Outcome> {
  checkApartFromOutput(site, output.folder)
  const withDrafts = await readFolder(content.folder, content.dialect, site, { showsDrafts: true })
  const withheld = withheldFilesOf(output, content, withDrafts)
  output.forget(withheld.keys())
  const name = siteNameIn(output)
  const found = runInProject(content.project, () => survey(output, content.entries, name))
  if (found.entryPages.length === 0)
    throw new CreaseworkError(`No page of ${output.folder} shows the body of its entry`, {
      at: null,
      hint: 'Build the old site once more.',
      code: 'usage',
    })
  const bodies = await learnBodies(found.entryPages, content, output, site)
  const learned = runInProject(content.project, () => learnPages(output, content, found, bodies, name))
  for (const [path, text] of siteFiles(learned)) site.write(path, text)
  for (const path of learned.copied) site.copy(`public/${path}`, join(output.folder, path))
  const { origin, base } = output.address
  return {
    notes: summaryOf(learned, withheld),
    needs: { plugins: [], settings: base === '/' ? [] : [`base: ${quote(base)},`], origin },
  }
}

function learnPages(
  output: OldOutput,
  content: GivenContent,
  found: Survey,
  bodies: LearnedBodies,
  name: string,
): LearnedSite {
  const { origin = NO_ORIGIN, base } = output.address
  const home = output.pageAt('index.html')?.top
  const description = home && tagsIn(home).find(({ attrs }) => attrs.name === 'description')?.attrs.content
  const [language = 'en'] = Intl.DateTimeFormat.supportedLocalesOf(
    /^[a-z]{2,3}\b/i.exec(home?.attrs.lang ?? '')?.[0] ?? [],
  )
  const builtTexts = new Map(
    found.entryPages.map(({ page, oldBody = [] }) => [page.entry!, oldBody.map(textIn).join('')]),
  )
  const context = { fields: textFieldsOf(content.entries), language, address: origin + base.slice(0, -1), builtTexts }
  const all = kindsOf(found)
  const scopes = new Scopes(found, context, name)
  const { kinds, designs } = planPages(all, found, scopes)
  const feeds = feedViews(output.feeds, found, name)
  const pages = kinds.flatMap((kind) => kind.pages.map(({ built }) => built.path))
  return {
    output,
    content,
    survey: found,
    about: { name, ...(description ? { description } : {}) },
    kinds,
    designs,
    bodies,
    feeds,
    menus: scopes.menus.taken,
    asBuilt: new AsBuilt(designs.flatMap(({ leftovers }) => leftovers)),
    ...sortFiles(output, content, [...pages, ...feeds.paths]),
  }
}
