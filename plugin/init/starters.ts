import { join } from 'node:path'
import { listFiles } from '../output/folder/list-files.js'
import { usageError } from '../report/error.js'
import { nearest } from '../report/nearest.js'
import { blogWith, docsWith } from './find/blog/starter-content.js'
import { publishStaticFiles } from './find/blog/static-files.js'
import type { GivenContent } from './find/content/read-content.js'
import { SitePlan } from './plan/site-plan.js'
import { STARTER } from './write/own-package.js'
import type { Outcome, ProjectNeeds } from './write/project-files.js'
import type { SiteFolder } from './write/site-folder.js'
import { writePlan } from './write/write-plan.js'

/** What each starter needs, by the name of the folder that holds its layouts, views and data. */
const STARTERS = new Map<string, Partial<ProjectNeeds>>([
  ['blog', { options: ['markdown: { callouts: true },'], packages: ['takumi-js'] }],
  [
    'docs',
    {
      options: [
        // The default light theme is legible only on pure white, and so not on a marked line.
        "highlight: { light: 'github-light-high-contrast', dark: 'github-dark-default', marks: true },",
        'search: true,',
        'llms: true,',
        'markdown: { callouts: true, includes: true },',
      ],
      packages: ['@types/node', 'pagefind', 'shiki', 'takumi-js'],
    },
  ],
])

/** Copies a starter into a site. Content takes the place of its sample entries, and may choose the starter. */
export async function writeStarter(site: SiteFolder, asked?: string, content?: GivenContent): Promise<Outcome> {
  const isManual = content?.dialect === 'mkdocs' || content?.dialect === 'vitepress'
  const name = asked ?? (isManual ? 'docs' : 'blog')
  const needs = STARTERS.get(name)
  if (!needs) throw unknownStarter(name)
  const plan = new SitePlan()
  for (const folder of [join(STARTER, 'common'), join(STARTER, name)])
    for (const path of listFiles(folder))
      if (!content || !path.endsWith('.md')) plan.files.set(path, { source: join(folder, path) })
  const notes = content ? (name === 'docs' ? docsWith : blogWith)(content, plan) : []
  await writePlan(plan, site)
  const outcome = { notes, needs: { plugins: [], settings: [], ...needs } }
  return content ? publishStaticFiles(content, site, outcome) : outcome
}

function unknownStarter(name: string): Error {
  const names = [...STARTERS.keys()]
  // `documentation` is far from `docs` by its edits, but plain to a reader.
  const meant = nearest(name, names) ?? names.find((each) => name.toLowerCase().startsWith(each.slice(0, 3)))
  const choice = `The starters are ${names.map((each) => `\`${each}\``).join(' and ')}.`
  return usageError(`There is no starter \`${name}\``, meant ? `Did you mean \`${meant}\`? ${choice}` : choice)
}
