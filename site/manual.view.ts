import { redirects, setAttr, view } from 'creasework'
import layout from '../plugin/init/starter/docs/layouts/page.html'
import { pageRules } from '../plugin/init/starter/docs/site/page.js'
import { chapters, contents } from './content.js'
import { sharedParts } from './parts.js'

export default [
  view({
    pages: chapters,
    layout,
    rules: (chapter) => [
      ...sharedParts(chapter.url, chapter.data),
      ...pageRules(contents, chapter),
      ['.breadcrumbs li:first-child a', setAttr('href', '/')],
    ],
  }),
  redirects({ '/manual/': '/docs/', '/search/': '/docs/' }),
]
