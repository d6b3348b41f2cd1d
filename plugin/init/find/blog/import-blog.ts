import { selectIn } from '../../../select/selector.js'
import { getAttr } from '../../../tree/attributes.js'
import { joined, record, toExpr, type Expr } from '../../plan/expression.js'
import { js } from '../../plan/js.js'
import { claim } from '../../plan/names.js'
import { SitePlan } from '../../plan/site-plan.js'
import type { Outcome } from '../../write/project-files.js'
import { sections } from '../../write/sections.js'
import type { SiteFolder } from '../../write/site-folder.js'
import type { GivenContent } from '../content/read-content.js'
import { writeTheme, type ThemeView } from '../theme/import-theme.js'
import { Theme, type MockUp } from '../theme/theme.js'
import { bindListPage, bindOtherPage, bindPostPage, type BoundPage } from './bind/bind-pages.js'
import { definePosts } from './define-posts.js'
import { chooseMockUps } from './find/choose-mock-ups.js'
import { plainUrlOf, planContent } from './plan-content.js'
import { publishStaticFiles } from './static-files.js'

const FEED_NAME = /^(?:feed|rss|atom|index)\.xml$/
const FEED_LINKS = 'link[rel=alternate][type$=xml]'
const POST_META = js`{
  title: ${joined([js`titleOf(post)`, ' · ', js`site.name`])},
  description: summaryOf(post), image: coverOf(post), date: post.date, author: authorOf(post),
}`

/** Writes a site that shows some content in a theme's design, with none of the theme's sample posts. */
export async function importBlog(themeFolder: string, content: GivenContent, site: SiteFolder): Promise<Outcome> {
  const [theme, plan] = [new Theme(themeFolder, site), new SitePlan()]
  const choice = chooseMockUps(theme, themeFolder)
  const { samples: dropped } = choice
  const rest = theme.mockUps.filter((each) => !dropped.has(each) && each !== choice.list)
  const listUrl = placeList(choice.list, rest)
  const kept = [listUrl, ...rest.map(({ url }) => url).filter((url) => url === '/' || url === '/404.html')]
  const blog = planContent(plan, content, kept, listUrl)
  const ownFeed = [...theme.files].map((file) => file.slice(theme.top.length)).find((file) => FEED_NAME.test(file))
  if (ownFeed) blog.feedUrl = `/${ownFeed}`
  const lost = definePosts(plan, blog)
  const paths = new Set([...blog.paths, ...content.entries.flatMap((entry) => entry.aliases ?? []).map(plainUrlOf)])
  const isReplaced = ({ url }: MockUp): boolean => !kept.includes(url) && paths.has(plainUrlOf(url))

  const post = bindPostPage(choice)
  const list = choice.list ? bindListPage(choice, choice.list) : { ...bindPostPage(choice, true), size: 20 }
  const others = rest.flatMap((each) => (isReplaced(each) ? [] : bindOtherPage(choice, each, listUrl)))
  const names = new Set(others.map(({ mockUp }) => mockUp.name))
  const [postView, listView, feedView] = [claim(names, ['post']), claim(names, ['lists']), claim(names, ['feed'])]
  const [tag] =
    choice.list && choice.list !== choice.post ? selectIn(choice.list.page.node, 'meta[name=description]') : []
  const description = (tag && getAttr(tag, 'content')?.trim()) || undefined
  const listMeta = record({ title: js`listTitleOf(page, site.name)`, description: description && js`site.description` })
  const feedLink = defineFeed(plan, feedView, blog.feedUrl, theme, content)
  const viewOf = ({ mockUp, own, boxes }: BoundPage, name: string, meta?: Expr): ThemeView => {
    const head = meta ? [js`['head', setMeta(${meta})]`, js`fitText`] : []
    const groups = [{ rules: [...head, feedLink, ...own.rules()] }, { name: 'blog-boxes', rules: boxes.rules() }]
    return { mockUp, name, groups }
  }
  const entries = content.dialect ? js`[...posts, ...pages]` : js`posts`
  const lists = js`blogPages(posts, tags, ${listUrl}, ${list.size})`
  const views = [
    { ...viewOf(post, postView, POST_META), many: { pages: entries, variable: 'post', url: js`post.url` } },
    { ...viewOf(list, listView, listMeta), many: { pages: lists, variable: 'page', url: toExpr(listUrl) } },
    ...others.map((each) => viewOf(each, each.mockUp.name)),
  ]
  for (const { mockUp, own, boxes } of [post, list, ...others]) mockUp.reserved.push(...own.parts, ...boxes.parts)
  const fields = { ...(content.oldSite?.name && { name: content.oldSite.name }), ...(description && { description }) }
  const { notes, needs } = await writeTheme(views, site, { theme, plan, dropped, fields, feedUrl: blog.feedUrl })

  const line = ({ mockUp, shows }: BoundPage, view: string, lead = ''): string =>
    `layouts/${mockUp.path}  site/${view}.view.ts  ${lead}${shows.join(', ')}`
  const bound = [
    line(post, postView, 'each post: '),
    line(list, listView, `${listUrl} and ${blog.tagsUrl}…: `),
    ...others.flatMap((each) => (each.shows[0] ? line(each, each.mockUp.name) : [])),
    `${blog.feedUrl}  site/${feedView}.view.ts`,
  ]
  const additions = [
    !choice.list && `No mock-up has teasers, so ${listUrl} lists the posts in a post's design. Link to it from a menu.`,
    choice.list && !list.shows.includes('pager') && 'The list has no pager, so it gets a plain one.',
    !post.shows.includes('tags') && 'A post has no place for tags, so they follow its text.',
  ]
  const unseen = [...dropped].flatMap((each) => (each === post.mockUp ? [] : `layouts/${each.path}`))
  const replaced = rest.filter(isReplaced).map(({ path, url }) => `layouts/${path}  ${url}`)
  const summary = sections([
    ['Bound to your posts:', bound],
    ['Choices made:', [...choice.doubts, ...additions.flatMap((each) => each || [])]],
    ['Samples, with no page and no link to them:', unseen],
    ['Your content has the URL of these, and takes their place:', replaced],
    ["Covers that were not found. Their posts show the theme's picture:", lost],
  ])
  const last =
    "All other words are still the theme's. Name the site in data/site.yaml, set `origin` in the Vite config, and run\n" +
    '`npm run check` for the placeholders that are left in layouts/.'
  return publishStaticFiles(content, site, { notes: [...blog.notes, ...summary, ...notes, last], needs })
}

/** The list's URL. In a theme with no front page, the list is that. */
function placeList(list: MockUp | undefined, rest: readonly MockUp[]): string {
  const urls = new Set(rest.map(({ url }) => url))
  if (!list) return ['/', '/blog/', '/posts/'].find((url) => !urls.has(url)) ?? '/all-posts/'
  if (!urls.has('/')) list.url = '/'
  return list.url
}

/** Plans the view of the feed and the redirects, and gives the rule that links to the feed. */
function defineFeed(plan: SitePlan, view: string, url: string, theme: Theme, { dialect }: GivenContent): Expr {
  const feed = js`feed({ url: feedUrl, title: site.name, entries: posts.slice(0, 20).map(forFeed) })`
  plan.views.set(view, dialect ? js`[${feed}, redirects(oldUrls)]` : feed)
  const type = `application/${url.endsWith('rss.xml') ? 'rss' : 'atom'}+xml`
  const hasOld = theme.mockUps.some(({ page }) => selectIn(page.node, FEED_LINKS)[0])
  const unlink = hasOld ? [js`(head) => transform(head, [[${FEED_LINKS}, remove()]])`] : []
  const value = js`['head', ...${unlink}, append(h('link', { rel: 'alternate', type: ${type}, href: feedUrl }))]`
  const comment = 'Tells browsers and feed readers of the feed.'
  return plan.define('feedLink', { module: 'posts', type: 'Rule', value, comment })
}
