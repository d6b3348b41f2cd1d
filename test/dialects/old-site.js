import { pageOf, Project } from '../support/project.js'

const LAYOUT = pageOf('<main>Sample</main>')

/** A view that gives each entry a page, keeps its aliases, and lists what it read in `read.json`. */
const viewFor = (dialect, folder, options) => `import * as c from 'creasework'
import layout from '../layouts/page.html'
const { h } = c
const entries = await c.collection(${JSON.stringify(`../old/${folder}`)}, { dialect: '${dialect}', ${options} })
const outline = (items) => items.map(({ title, children }) => (children.length > 0 ? { [title]: outline(children) } : title))
const read = () => ({
  entries: entries.map((entry) => ({ ...entry, html: c.toHtml(entry.body), excerpt: c.toHtml(entry.excerpt), body: undefined })),
  menu: outline(c.navigation(entries).items),
})
export default [
  c.view({ pages: entries, layout, rules: (entry) => [['main', c.content(entry.body)]] }),
  c.redirects(Object.fromEntries(entries.flatMap(({ url, aliases }) => aliases.map((alias) => [alias, url])))),
  c.view({ url: '/read.json', render: () => JSON.stringify(read()) }),
]`

/** A project that has an old site's files in `old/`, and reads one of its folders. `options` is code. */
export function projectWith(dialect, files, { folder = '', options = '' } = {}) {
  return new Project({
    ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`old/${path}`, text])),
    'layouts/page.html': LAYOUT,
    'site/old.view.ts': viewFor(dialect, folder, options),
  })
}

/**
 * Builds such a project. It gives the `entries` and their `urls` by id, each entry with its body as `html`; the titles of
 * the `menu`; the `files` of the output; and the `log`.
 */
export async function readSite(dialect, files, { folder, options, plugin, vite } = {}) {
  const project = projectWith(dialect, files, { folder, options })
  const { 'read.json': read, ...built } = await project.build(plugin, vite)
  const { entries, menu } = JSON.parse(read)
  return {
    entries: Object.fromEntries(entries.map((entry) => [entry.id, entry])),
    urls: Object.fromEntries(entries.map(({ id, url }) => [id, url])),
    menu,
    files: built,
    log: project.log,
    project,
  }
}
