import { quote } from '../../code/literals.js'
import { mentions, moduleCode } from '../../code/module.js'
import type { ContentPlan } from '../plan-content.js'
import { coverCode, fieldsCode, textsIn } from './covers.js'
import { arrayCode } from './rule-list.js'

/** What `site/posts.ts` may export. */
export const POST_NAMES: readonly string[] = (
  'authorOf bodyOf commonTags coverOf descriptionOf excerptOf listsOf newerThan olderThan oldUrls othersThan pages ' +
  'posts summaryOf tags tagsOf titleOf'
).split(' ')

/** `site/posts.ts`: the content, and as many functions for its fields as some code uses. */
export function postsModule(plan: ContentPlan, users: string): string {
  const parts: string[] = []
  for (const [name, part] of Object.entries(partsOf(plan)).reverse())
    if (mentions([users, ...parts].join('\n'), name)) parts.unshift(part)
  return moduleCode([], [...entriesCode(plan), ...parts])
}

/** The call that reads the content. `options` are lines of code. */
export function collectionCode({ content }: ContentPlan, options: readonly string[]): string {
  const all = [...(content.dialect ? [`dialect: ${quote(content.dialect)}`] : []), ...options]
  const line = `await collection(${quote(content.path)}, { ${all.join(', ')} })`
  return line.length < 78 ? line : `await collection(${quote(content.path)}, {\n  ${all.join(',\n  ')},\n})`
}

/** The code of the map from old URLs to those of some entries. */
export function oldUrlsCode(entries: string, { yielded }: ContentPlan): string {
  const filter = yielded.length > 0 ? '.filter((old) => !TAKEN.includes(old))' : ''
  return `/** Where each of the old site's other URLs leads. */
export const oldUrls = Object.fromEntries(
  ${entries}.flatMap(({ url, aliases }) =>${filter ? '\n    ' : ' '}aliases${filter}.map((old) => [old, url])${filter ? ',\n  ' : ''}),
)`
}

/** The declaration of `TAKEN`, if any URL is. */
export function takenCode({ yielded }: ContentPlan): string[] {
  const about = "/** The design's own pages have these URLs. */"
  return yielded.length > 0 ? [`${about}\nconst TAKEN = ${arrayCode(yielded.map(quote))}`] : []
}

function entriesCode(plan: ContentPlan): string[] {
  const { content, urlCode, needsDate, yielded } = plan
  const call = collectionCode(plan, urlCode ? [`url: (entry) => ${urlCode}`] : [])
  const tests = [...(content.dialect ? ['url'] : []), ...(yielded.length > 0 ? ['!TAKEN.includes(url)'] : [])]
  const filter = `.filter(({ url }) => ${tests.join(' && ')})`
  if (tests.length === 0) return [`export const posts = ${call}`]
  if (!content.dialect) return [...takenCode(plan), `const all = ${call}\nexport const posts = all${filter}`]
  return [
    ...takenCode(plan),
    `const all = ${call}\nconst entries = all${filter}`,
    `const isPost = ({ ${needsDate ? 'date, ' : ''}file }: Entry) => ${needsDate ? 'date !== undefined && ' : ''}!file.includes('_index.')

export const posts = entries.filter(isPost)
/** These get a page each, and are in no list. */
export const pages = entries.filter((entry) => !isPost(entry))`,
  ]
}

/** The module's other parts, by their names. Later ones may use earlier ones. */
function partsOf(plan: ContentPlan): Record<string, string> {
  const { entries } = plan.content
  const present = (usual: string, ...others: string[]): string[] => {
    const found = others.filter((name) => entries.some(({ data }) => textsIn(data[name]).length > 0))
    return [usual, ...found]
  }
  const lacksTitles = entries.some(({ data }) => !data.title)
  const heading = 'post.headings.find(({ depth }) => depth === 1)?.text ??\n  '
  return {
    textsIn: `/** The words in a field, which may be text, a list, or an object with a name or a path. */
function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn)
  if (typeof value !== 'object' || !value) return value && value !== true ? [String(value)] : []
  const { name, image, src, path, url } = value as Record<string, unknown>
  return textsIn(name ?? image ?? src ?? path ?? url)
}`,
    titleOf: `/** With no \`title\`, a post is called by its heading, or else by the name of its file. */
export const titleOf = (post: Entry): string =>
  textsIn(post.data.title)[0] ??
  ${heading}post.slug.replace(/.*\\//, '').replace(/[-_]/g, ' ').replace(/^./, (first) => first.toUpperCase())`,
    bodyOf: `/** A post's text, without a heading that serves as its title. */
export const bodyOf = (post: Entry): Content =>
  post.data.title${lacksTitles || !plan.content.dialect ? '' : ' && post.headings[0]?.text !== post.data.title'}
    ? post.body
    : transform(post.body, [['h1:first-of-type', remove()]])`,
    authorOf: `export const authorOf = (post: Entry) => textsIn(${fieldsCode(present('author', 'authors'))}).join(', ')`,
    descriptionOf: `export const descriptionOf = (post: Entry) =>
  textsIn(${fieldsCode(present('description', 'subtitle', 'summary', 'excerpt'))}).join(' ')`,
    excerptOf: `/** The start of a post's text, cut after a word. */
export function excerptOf(post: Entry): string {
  const text = String(post.excerpt).replace(/\\s+/g, ' ').trim()
  return text.length > 240 ? \`\${text.slice(0, 220).replace(/\\W* \\S*$/, '')}…\` : text
}`,
    summaryOf: 'export const summaryOf = (post: Entry) => descriptionOf(post) || excerptOf(post)',
    coverOf: coverCode(plan).code,
    tags: `const tagNamesOf = (post: Entry) =>
  textsIn([${fieldsCode(present('tags', 'tag', 'categories', 'category'), ', ')}${tagsOfZola(plan)}])

export const tags = taxonomy(posts, tagNamesOf${plan.tagsUrl === '/tags/' ? '' : `, { url: ${quote(plan.tagsUrl)} }`})`,
    commonTags: `/** As many tags as a sidebar has room for. */
export const commonTags = tags.toSorted((a, b) => b.items.length - a.items.length).slice(0, 20)`,
    tagsOf: `const tagsByPost = new Map<Entry, Term<Entry>[]>(posts.map((post) => [post, []]))
for (const tag of tags) for (const post of tag.items) tagsByPost.get(post)?.push(tag)

export const tagsOf = (post: Entry) => tagsByPost.get(post) ?? []`,
    beside: `/** The post some places from another, as a list of one or none. */
function beside(post: Entry, places: number): Entry[] {
  const index = posts.findIndex((each) => each === post)
  const other = index < 0 ? undefined : posts[index + places]
  return other ? [other] : []
}`,
    olderThan: 'export const olderThan = (post: Entry) => beside(post, 1)',
    newerThan: 'export const newerThan = (post: Entry) => beside(post, -1)',
    othersThan: `/** The newest posts, but for one. */
export const othersThan = (post: Entry, count: number) =>
  posts.slice(0, count + 1).filter((each) => each !== post).slice(0, count)`,
    listsOf: `/** The pages of all posts, and those of each tag. Each knows the pages that are near it. */
export function listsOf(url: string, size: number) {
  const pagesOf = (tag?: Term<Entry>) =>
    paginate<Entry>(tag?.items ?? posts, { url: tag?.url ?? url, size }).map((page, index, list) => ({
      ...page,
      tag,
      title: [tag?.name, index > 0 && \`Page \${page.number}\`].filter(Boolean).join(' · '),
      near: list.slice(Math.max(0, index - 2), index + 3),
    }))
  return [undefined, ...tags].flatMap(pagesOf)
}`,
    oldUrls: oldUrlsCode('entries', plan),
  }
}

/** Zola keeps tags in a table of their own. */
function tagsOfZola({ content }: ContentPlan): string {
  const isApart = content.entries.some(({ data }) => data.taxonomies && !data.tags && !data.categories)
  return isApart ? ', Object.values(post.data.taxonomies ?? {})' : ''
}
