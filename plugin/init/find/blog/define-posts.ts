import { existsSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { oldSiteWithholds } from '../../../content/entries/old-site-facts.js'
import { pathWithin, realPath } from '../../../files/paths.js'
import { isPublishable } from '../../../files/publishable.js'
import { chained, joined, member, named, record, type Expr, type Value } from '../../plan/expression.js'
import { textsIn } from '../../plan/helpers.js'
import { js } from '../../plan/js.js'
import type { SitePlan } from '../../plan/site-plan.js'
import type { ContentPlan } from './plan-content.js'

const COVERS = (
  'cover image cover_image coverImage featured_image featuredImage feature_image heroImage hero banner thumbnail ' +
  'header-img img images'
).split(' ')
const PICTURE = /^(?:https?:)?\/\/|\.(?:png|jpe?g|gif|svg|webp|avif)$/i

const fieldsOf = (names: string[]): Expr[] => names.map((name) => member(js`post.data`, name))

/** Gives the expression for the entries that get a page, and defines `oldUrls`. `options` are for `collection`. */
export function defineShownEntries(plan: SitePlan, blog: ContentPlan, module: string, options: object): Expr {
  const { content, yielded } = blog
  const call = js`await collection(${content.path}, ${record({ dialect: content.dialect, ...options })})`
  if (!content.dialect && yielded.length === 0) return call
  const all = plan.define('all', { module, value: call })
  const taken = plan.define('TAKEN', { module, value: yielded, comment: "The design's own pages have these URLs." })
  const isFree = js`({ url }) => ${yielded[0] ? js`url && !${taken}.includes(url)` : named('url')}`
  const entries = plan.define('entries', { module, value: js`${all}.filter(${isFree})` })
  const aliases = yielded[0] ? js`aliases.filter((old) => !${taken}.includes(old))` : named('aliases')
  const value = js`Object.fromEntries(${entries}.flatMap(({ url, aliases }) => ${aliases}.map((old) => [old, url])))`
  plan.define('oldUrls', { module, value, comment: "Where each of the old site's other URLs leads." })
  return entries
}

/** Defines `site/posts.ts`: the content, and the functions for its fields. It gives the covers that lead to no file. */
export function definePosts(plan: SitePlan, blog: ContentPlan): string[] {
  const { content, urlKey, isPost, tagsUrl, feedUrl } = blog
  const define = (name: string, value: Value, comment?: string, type?: string): Expr =>
    plan.define(name, { module: 'posts', value, comment, type })
  const present = (...names: string[]): Expr[] =>
    fieldsOf(names.filter((name, at) => at === 0 || content.entries.some(({ data }) => textsIn(data[name])[0])))
  const url = urlKey && js`(entry) => ${joined(['/posts/', member(named('entry'), urlKey), '/'])}`
  const entries = defineShownEntries(plan, blog, 'posts', { url })
  define('isPost', js`(entry: Entry) => ${isPost}`)
  define('posts', content.dialect ? js`${entries}.filter(isPost)` : entries, undefined, 'Entry[]')
  const pages = content.dialect ? js`${entries}.filter((entry) => !isPost(entry))` : []
  define('pages', pages, 'These get a page each, and are in no list.', 'Entry[]')
  define('feedUrl', feedUrl)

  const description = chained('??', present('description', 'subtitle', 'summary', 'excerpt'))
  define('authorOf', js`(post: Entry) => textsIn(${chained('??', present('author', 'authors'))}).join(', ')`)
  define('descriptionOf', js`(post: Entry) => textsIn(${description}).join(' ')`)
  define('summaryOf', js`(post: Entry) => descriptionOf(post) || startOf(post.excerpt, 240, 'whole words', '…')`)
  const { cover, lost } = coverOf(blog)
  define('coverOf', js`(post: Entry) => ${cover}`, "The URL of a post's own picture.")

  // Zola keeps tags in a table of their own.
  const isApart = content.entries.some(({ data }) => data.taxonomies && !data.tags && !data.categories)
  const tags = present('tags', 'tag', 'categories', 'category')
  if (isApart) tags.push(js`Object.values(post.data.taxonomies ?? {})`)
  define('tagNamesOf', js`(post: Entry) => textsIn(${tags[1] ? tags : tags[0]})`)
  define('tags', js`taxonomy(posts, tagNamesOf, ...${tagsUrl === '/tags/' ? [] : [js`{ url: ${tagsUrl} }`]})`)
  define('tagsOf', js`(post: Entry) => termsOf(tags, post, tagNamesOf(post))`)
  const common = js`tags.toSorted((a, b) => b.items.length - a.items.length).slice(0, 20)`
  define('commonTags', common, 'As many tags as a sidebar has room for.')
  define('olderThan', js`(post: Entry) => [beside(posts, post, 1) ?? []].flat()`, 'A list of one post, or none.')
  define('newerThan', js`(post: Entry) => [beside(posts, post, -1) ?? []].flat()`, 'A list of one post, or none.')
  define('othersThan', js`(post: Entry, count: number) => posts.filter((each) => each !== post).slice(0, count)`)
  return lost
}

/** What gives a post's cover, from where this content keeps its images, and the paths that lead to none. */
function coverOf({ content }: ContentPlan): { cover: Expr; lost: string[] } {
  const { entries, folder, project, oldSite } = content
  const statics = oldSite?.staticFolders?.findLast((each) => existsSync(each))
  const used = COVERS.filter((name) => entries.some(({ data }) => PICTURE.test(textsIn(data[name])[0] ?? '')))
  const tops = [project.root, ...project.contentFolders, ...(statics ? [statics] : [])]
  const isIn = (root: string | undefined, path: string): boolean =>
    root !== undefined &&
    existsSync(join(root, path)) &&
    tops.some((top) => isPublishable(pathWithin(realPath(top), realPath(join(root, path))))) &&
    !oldSiteWithholds(join(root, path), project)
  const covers = entries.flatMap(({ data, file }) => {
    const [path] = textsIn(used.map((name) => data[name]).find((value) => (value ?? null) !== null))
    return path && !path.includes('//') ? { path, isBeside: !path.startsWith('/') && isIn(dirname(file), path) } : []
  })
  const away = covers.flatMap(({ path, isBeside }) => (isBeside ? [] : path))
  const root = [statics, folder].find((each) => away.some((path) => isIn(each, path)))
  // A path with no slash starts at the entry, unless in this content none does.
  const startsAtRoot = root !== undefined && away.length === covers.length
  const lost = [...new Set(away)].filter((path) => !isIn(root, path) || !(startsAtRoot || path.startsWith('/')))
  const top = root === folder ? posix.join('data', content.path) : undefined
  const options = top || lost[0] ? [record({ top, lost: lost[0] ? lost : undefined })] : []
  const field = chained('??', fieldsOf(used[0] ? used : ['cover']))
  return { cover: js`pictureIn(${field}, ${startsAtRoot ? undefined : named('post')}, ...${options})`, lost }
}
