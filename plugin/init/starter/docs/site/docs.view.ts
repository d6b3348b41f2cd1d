import { join, relative } from 'node:path'
import { view } from 'creasework'
import layout from '../layouts/page.html'
import { docs, nav, site } from './content.js'
import { frame } from './frame.js'
import { pageRules } from './page.js'

const root = join(import.meta.dirname, '..')
const editUrl = (file: string) => site.editUrl && site.editUrl + encodeURI(relative(root, file).replaceAll('\\', '/'))

export default view({
  pages: docs,
  layout,
  rules: (page) => [
    ...frame(nav.trail(page.url).at(-1)?.title, page.data.description),
    ...pageRules(nav, page, editUrl(page.file)),
  ],
})
