import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { dump } from 'js-yaml'
import { counted } from '../../vite/terminal.js'
import { quote } from '../code/literals.js'
import { moduleCode } from '../code/module.js'
import type { GivenContent } from '../content/read-content.js'
import { STARTER } from '../own-package.js'
import { coverCode } from './code/covers.js'
import { collectionCode, oldUrlsCode, postsModule, takenCode } from './code/posts-module.js'
import { contentNotes, planContent, type ContentPlan } from './plan-content.js'
import { abridged } from '../site-folder.js'

/** How a starter differs when it shows given content. */
interface StarterChanges {
  plan: ContentPlan
  /** The text of each file that is other than the starter's own, or nothing for one that is left out. */
  files: Map<string, string | undefined>
  notes: string[]
}

/** The changes to the blog starter: its views read `posts.ts`, which is written for this content. */
export function blogWith(content: GivenContent): StarterChanges {
  const plan = planContent(content, ['/', '/404.html'], '/')
  const [view, common] = ['blog.view.ts', 'common.ts'].map((name) =>
    readFileSync(join(STARTER, 'given-blog', name), 'utf8').replaceAll('/feed.xml', plan.feedUrl),
  ) as [string, string]
  const none = content.dialect
    ? ''
    : '\n/** Entries that get a page and a place in the menu, and are in no list. */\nexport const pages: Entry[] = []\n'
  const redirects = content.dialect && redirectsView('posts')
  const users = [view, common, redirects ?? ''].map((code) => code.replace(/^import [^]*?'$/gm, ''))
  const files = new Map([
    ['site/blog.view.ts', view],
    ['site/common.ts', common],
    ['site/posts.ts', postsModule(plan, users.join('')) + none],
    ['site/redirects.view.ts', redirects],
    ['data/site.yaml', dump({ name: plan.name ?? 'My blog', description: '' })],
  ])
  const { lost } = coverCode(plan)
  const notes = [
    ...contentNotes(plan),
    `Bound in site/blog.view.ts: a page for each post, the lists at / and ${plan.tagsUrl}…, and ${plan.feedUrl}.`,
    ...(lost.length > 0 ? [['Covers that were not found:', ...abridged(lost)].join('\n  ')] : []),
    'Name and describe the site in data/site.yaml, and set `origin` in the Vite config.',
  ]
  return { plan, files, notes }
}

/** The changes to the documentation starter. Content that has a front page needs not the starter's. */
export function docsWith(content: GivenContent): StarterChanges {
  const plan = planContent(content, ['/404.html'])
  const url = content.dialect ? [] : ["url: ({ slug }) => (slug ? `/${slug}/` : '/')"]
  const hasHome = content.entries.some((entry) => entry.url === '/' || (!content.dialect && entry.slug === ''))
  const filter = `.filter(({ url }) => url${plan.yielded.length > 0 ? ' && !TAKEN.includes(url)' : ''})`
  const parts = [
    'interface Site {\n  name: string\n  headline: string\n  description: string\n  sourceUrl?: string\n  editUrl?: string\n}',
    "export const site = await load<Site>('site.yaml')",
    ...takenCode(plan),
    `const all = ${collectionCode(plan, ['components', 'rules', ...url])}\nexport const docs = all${filter}\nexport const nav = navigation(docs)`,
    ...(content.dialect ? [oldUrlsCode('docs', plan)] : []),
  ]
  const name = plan.name ?? 'Documentation'
  const files = new Map([
    ['site/content.ts', moduleCode(["import { components, rules } from './components.js'"], parts)],
    ['site/redirects.view.ts', content.dialect && redirectsView('content')],
    ['data/site.yaml', dump({ name, headline: name, description: '' })],
    ...(hasHome ? ['site/home.view.ts', 'layouts/index.html'].map((path) => [path, undefined] as const) : []),
  ])
  const how = content.dialect ? ` They keep the URLs that ${content.dialect} gave them.` : ''
  const notes = [
    `Found ${counted(plan.paths.size, 'published page')} in ${content.project.showPath(content.folder) || '.'}.${how}`,
    `Bound in site/page.ts: each page, the sidebar and the outline. The front page is ${hasHome ? 'your own' : "the starter's"}.`,
    'Name and describe the site in data/site.yaml, and set `origin` in the Vite config.',
  ]
  return { plan, files, notes }
}

function redirectsView(module: string): string {
  return moduleCode([`import { oldUrls } from ${quote(`./${module}.js`)}`], ['export default redirects(oldUrls)'])
}
