import { dump } from 'js-yaml'
import { counted } from '../../../vite/terminal.js'
import { js } from '../../plan/js.js'
import type { SitePlan } from '../../plan/site-plan.js'
import { sections } from '../../write/sections.js'
import type { GivenContent } from '../content/read-content.js'
import { defineShownEntries, definePosts } from './define-posts.js'
import { planContent } from './plan-content.js'

const LAST_NOTE =
  'Set `origin` in the Vite config, and name and describe the site in data/site.yaml. `cards: true` there gives each page a picture for sharing.'
/** What the blog starter's modules import from `posts.ts`. */
const BLOG_IMPORTS = 'authorOf coverOf feedUrl pages posts summaryOf tags tagsOf warnsOfNoTitle'

/** Changes the plan of the blog starter, so that its views read a `posts.ts` for this content. It gives what to say. */
export function blogWith(content: GivenContent, plan: SitePlan): string[] {
  const blog = planContent(plan, content, ['/', '/404.html'], '/')
  const lost = definePosts(plan, blog)
  plan.define('warnsOfNoTitle', { module: 'posts', value: false })
  for (const name of BLOG_IMPORTS.split(' ')) plan.imported.add(name)
  plan.files.delete('site/posts.ts')
  plan.files.set('data/site.yaml', dump({ name: content.oldSite?.name ?? 'My blog', description: '', cards: false }))
  if (content.dialect) plan.views.set('redirects', js`redirects(oldUrls)`)
  return [
    ...blog.notes,
    `Bound in site/blog.view.ts: a page for each post, the lists at / and ${blog.tagsUrl}…, and ${blog.feedUrl}.`,
    ...sections([['Covers that were not found:', lost]]),
    LAST_NOTE,
  ]
}

/** The same for the documentation starter. Content that has a front page needs not the starter's. */
export function docsWith(content: GivenContent, plan: SitePlan): string[] {
  const [manual, module] = [planContent(plan, content, ['/404.html']), 'content']
  for (const each of ['components', 'rules']) plan.define(each, { module: 'components', value: undefined })
  const url = content.dialect ? undefined : js`({ slug }) => (slug ? '/' + slug + '/' : '/')`
  const name = content.oldSite?.name ?? 'Documentation'
  const fields = ['name', 'headline', 'description', 'sourceUrl?', 'editUrl?'].map((each) => `${each}: string`)
  plan.defineType('Site', module, `{ ${fields}, cards?: boolean }`)
  plan.define('site', { module, value: js`await load<Site>('site.yaml')` })
  plan.files.set('data/site.yaml', dump({ name, headline: name, description: '', cards: false }))
  const docs = defineShownEntries(plan, manual, module, { components: js`components`, rules: js`rules`, url })
  plan.define('docs', { module, value: docs })
  plan.define('nav', { module, value: js`navigation(docs)` })
  for (const each of ['site', 'docs', 'nav']) plan.imported.add(each)
  if (content.dialect) plan.views.set('redirects', js`redirects(oldUrls)`)
  const hasHome = content.entries.some((entry) => entry.url === '/' || (!content.dialect && entry.slug === ''))
  plan.files.delete('site/content.ts')
  if (hasHome) for (const path of ['site/home.view.ts', 'layouts/index.html']) plan.files.delete(path)
  const how = content.dialect ? ` They keep the URLs that ${content.dialect} gave them.` : ''
  return [
    `Found ${counted(manual.paths.size, 'published page')} in ${content.project.showPath(content.folder) || '.'}.${how}`,
    `Bound in site/page.ts: each page, the sidebar and the outline. The front page is ${hasHome ? 'your own' : "the starter's"}.`,
    LAST_NOTE,
  ]
}
