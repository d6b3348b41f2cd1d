import { join } from 'node:path'
import { listFiles } from '../output/folder/list-files.js'
import { CreaseworkError } from '../report/error.js'
import { nearest } from '../report/nearest.js'
import { STARTER, type ProjectNeeds } from './project-files.js'
import type { SiteFolder } from './site-folder.js'

const CALLOUTS = 'markdown: { callouts: true },'

/** What each starter needs, by the name of the folder that holds its layouts, views and data. */
const STARTERS = new Map<string, Partial<ProjectNeeds>>([
  ['blog', { options: [CALLOUTS] }],
  [
    'docs',
    {
      options: [
        // The default light theme is legible only on pure white, and so not on a marked line.
        "highlight: { light: 'github-light-high-contrast', dark: 'github-dark-default' },",
        'search: true,',
        CALLOUTS,
      ],
      packages: ['@types/node', 'pagefind', 'shiki'],
      readsHistory: true,
    },
  ],
])

/** Copies a starter's layouts, views and data into a site, and gives what they need around them. */
export function writeStarter(name: string, site: SiteFolder): ProjectNeeds {
  const needs = STARTERS.get(name)
  if (!needs) throw unknownStarter(name)
  const folder = join(STARTER, name)
  for (const path of listFiles(folder)) site.copy(path, join(folder, path))
  return { plugins: [], settings: [], ...needs }
}

function unknownStarter(name: string): CreaseworkError {
  const names = [...STARTERS.keys()]
  // `documentation` is far from `docs` by its edits, but plain to a reader.
  const meant = nearest(name, names) ?? names.find((each) => name.toLowerCase().startsWith(each.slice(0, 3)))
  const choice = `The starters are ${names.map((each) => `\`${each}\``).join(' and ')}.`
  return new CreaseworkError(`There is no starter \`${name}\``, {
    at: null,
    hint: meant ? `Did you mean \`${meant}\`? ${choice}` : choice,
    code: 'usage',
  })
}
