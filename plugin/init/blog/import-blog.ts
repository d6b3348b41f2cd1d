import { getAttr } from '../../tree/attributes.js'
import { quote } from '../code/literals.js'
import { claim } from '../code/names.js'
import type { GivenContent } from '../content/read-content.js'
import type { Outcome } from '../project-files.js'
import { abridged, type SiteFolder } from '../site-folder.js'
import { readTheme } from '../theme/theme-files.js'
import type { MockUp, Theme } from '../theme/theme.js'
import { writeTheme } from '../theme/write-theme.js'
import { bindListPage, bindOtherPage, bindPostPage, type BoundList } from './code/bind-pages.js'
import { BlogModules } from './code/blog-modules.js'
import { coverCode } from './code/covers.js'
import { Helpers } from './code/helpers.js'
import { chooseMockUps, pageOf, type Choice } from './find/choose-mock-ups.js'
import { hintsOf, partsIn, wordsIn, type Part } from './find/parts.js'
import { mockUpAt } from './find/teasers.js'
import { contentNotes, pathOf, planContent } from './plan-content.js'
import { publishStaticFiles } from './static-files.js'

const FEED_NAME = /^(?:feed|rss|atom|index)\.xml$/
const POST_META = [
  'title: `${titleOf(post)} · ${site.name}`',
  'description: summaryOf(post)',
  'image: coverOf(post)',
  'date: post.date',
  'author: authorOf(post)',
]
const LIST_META = ['title: page.title ? `${page.title} · ${site.name}` : site.name']

/** Writes a site that shows some content in a theme's design, with none of the theme's sample posts. */
export async function importBlog(themeFolder: string, content: GivenContent, site: SiteFolder): Promise<Outcome> {
  const theme = readTheme(themeFolder, site)
  const choice = chooseMockUps(theme, themeFolder)
  const dropped = [...choice.samplePosts, ...choice.sampleLists]
  const listUrl = placeList(choice, theme, dropped)
  const rest = theme.mockUps.filter((each) => !dropped.includes(each) && each !== choice.list)
  const kept = [listUrl, ...rest.map(({ url }) => url).filter((url) => url === '/' || url === '/404.html')]
  const plan = planContent(content, kept, listUrl)
  const ownFeed = [...theme.files].map((file) => file.slice(theme.top.length)).find((file) => FEED_NAME.test(file))
  if (ownFeed) plan.feedUrl = `/${ownFeed}`
  const aliases = new Set(content.entries.flatMap((entry) => entry.aliases ?? []).map(pathOf))
  const replaced = rest.filter(
    ({ url }) => !kept.includes(url) && (plan.paths.has(pathOf(url)) || aliases.has(pathOf(url))),
  )

  const helpers = new Helpers()
  const post = bindPostPage(choice, helpers)
  const list = choice.list ? bindListPage(choice, choice.list, helpers) : plainList(choice, helpers)
  const others = rest
    .filter((each) => !replaced.includes(each))
    .map((each) => bindOtherPage(choice, each, listUrl, helpers))
  const all = [post, list, ...others]
  const modules = new BlogModules(site, plan, helpers, all)
  const description = descriptionIn(list.mockUp === choice.post ? undefined : list.mockUp)
  const written = await writeTheme(theme, site, {
    bound: [post.mockUp, list.mockUp, ...replaced].filter((each) => !others.some(({ mockUp }) => mockUp === each)),
    dropped,
    reserved: all.flatMap(({ own, boxes }) => [...own.parts, ...boxes.parts]),
    site: { ...(plan.name ? { name: plan.name } : {}), ...(description ? { description } : {}) },
    urls: [plan.feedUrl],
    rulesFor: (mockUp) => modules.rulesFor(others.find((each) => each.mockUp === mockUp)!),
    relink: (link, from) => {
      if (isFeedLink(link)) return plan.feedUrl
      const target = mockUpAt(link, from, theme)
      // A mock-up that many pages use is known by its name, which this one's URL no longer is.
      return target && target === choice.list && listUrl === '/' && !/index\.html?$/.test(target.path) ? '/' : undefined
    },
  })

  const names = new Set(others.map(({ mockUp }) => mockUp.name))
  const [postView, listView, feedView] = ['post', 'lists', 'feed'].map((name) => claim(names, [name])) as [
    string,
    string,
    string,
  ]
  const pages = content.dialect ? '[...posts, ...pages]' : 'posts'
  modules.writeView(postView, post, written.codeFor(post.mockUp, 'layout', true), {
    pages,
    item: 'post',
    url: 'post.url',
    meta: POST_META,
  })
  modules.writeView(listView, list, written.codeFor(list.mockUp, 'layout', true), {
    pages: `listsOf(${quote(listUrl)}, ${list.size})`,
    item: 'page',
    url: quote(listUrl),
    meta: [...LIST_META, ...(description ? ['description: site.description'] : [])],
  })
  modules.finish(
    feedView,
    theme.mockUps.some((each) => partsIn(pageOf(each), 'link').some(isFeedLink)),
  )

  const sections: [string, string[]][] = [
    [
      'Bound to your posts:',
      [
        `layouts/${post.mockUp.path}  site/${postView}.view.ts  each post: ${post.shows.join(', ')}`,
        `layouts/${list.mockUp.path}  site/${listView}.view.ts  ${listUrl} and ${plan.tagsUrl}…: ${list.shows.join(', ')}`,
        ...others
          .filter(({ shows }) => shows.length > 0)
          .map(({ mockUp, shows }) => `layouts/${mockUp.path}  site/${mockUp.name}.view.ts  ${shows.join(', ')}`),
        `${plan.feedUrl}  site/${feedView}.view.ts`,
      ],
    ],
    ['Choices made:', [...choice.doubts, ...additions(choice, post.shows, list.shows, listUrl)]],
    [
      'Samples, with no page and no link to them:',
      abridged(dropped.filter((each) => each !== post.mockUp).map(({ path }) => `layouts/${path}`)),
    ],
    [
      'Your content has the URL of these, and takes their place:',
      replaced.map(({ path, url }) => `layouts/${path}  ${url}`),
    ],
    ["Covers that were not found. Their posts show the theme's picture:", abridged(coverCode(plan).lost)],
  ]
  const notes = [
    ...contentNotes(plan),
    ...sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  ')),
    ...written.notes,
    "All other words are still the theme's. Name the site in data/site.yaml, set `origin` in the Vite config, and run\n" +
      '`npm run check` for the placeholders that are left in layouts/.',
  ]
  const outcome = { notes, needs: written.needs }
  publishStaticFiles(plan, site, outcome)
  return outcome
}

/** The list's URL. In a theme with no front page, the list is that. */
function placeList({ list }: Choice, theme: Theme, dropped: readonly MockUp[]): string {
  const urls = new Set(theme.mockUps.filter((each) => !dropped.includes(each)).map(({ url }) => url))
  if (!list) return ['/', '/blog/', '/posts/'].find((url) => !urls.has(url)) ?? '/all-posts/'
  if (!urls.has('/')) list.url = '/'
  return list.url
}

/** For a theme with no teasers: a list of links, where a post would have its text. */
function plainList(choice: Choice, helpers: Helpers): BoundList {
  const page = bindPostPage(choice, helpers, '[linksTo(page.items), pagerOf(page)]')
  return { ...page, size: 20, shows: ['title', 'date'] }
}

function additions({ list }: Choice, ofPost: readonly string[], ofList: readonly string[], listUrl: string): string[] {
  return [
    ...(list
      ? []
      : [`No mock-up has teasers, so ${listUrl} lists the posts in a post's design. Link to it from a menu.`]),
    ...(list && !ofList.includes('pager') ? ['The list has no pager, so it gets a plain one.'] : []),
    ...(ofPost.includes('tags') ? [] : ['A post has no place for tags, so they follow its text.']),
  ]
}

function isFeedLink(link: Part): boolean {
  const href = getAttr(link.node, 'href') ?? ''
  if (link.node.tagName === 'link') return /(?:rss|atom)\+xml/.test(getAttr(link.node, 'type') ?? '')
  const says = /\brss\b|\bfeed\b/i.test([wordsIn(link), ...partsIn(link).map(hintsOf)].join(' '))
  return FEED_NAME.test(href.replace(/^[./]*/, '')) || (says && /^(?:#[!0]?)?$/.test(href))
}

function descriptionIn(mockUp: MockUp | undefined): string | undefined {
  const meta = mockUp && partsIn(pageOf(mockUp), 'meta').find(({ node }) => getAttr(node, 'name') === 'description')
  return meta && getAttr(meta.node, 'content')?.trim()
}
