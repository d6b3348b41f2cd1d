import type { GivenContent } from '../../content/read-content.js'
import { indent, quote } from '../../code/literals.js'
import { selectionCode } from '../model/selections.js'
import type { Survey } from '../model/survey.js'
import type { Taxonomy } from '../model/taxonomies.js'
import { Definitions } from './definitions.js'
import { HELPERS } from './helper-code.js'

/** What was learned, beyond the survey. */
interface Learned {
  /** Options of `collection`, as code. */
  options: string[]
  menus: Iterable<string>
  /** The kind of each entry's page that is not of the usual kind, by its URL. */
  ownKinds: Record<string, string>
  /** The usual kinds of a post and of any other entry. */
  usualKinds: [post: string, other: string]
}

/** All that a learned site's `content.ts` may hold, but for the types that depend on what is used. */
export function definitionsFor(content: GivenContent, survey: Survey, learned: Learned): Definitions {
  const { posts, taxonomies, lists } = survey
  const all = new Definitions()
  const options = [...(content.dialect ? [`dialect: '${content.dialect}'`] : []), ...learned.options]
  all.add('Post', `type Post = ${content.dialect ? 'DialectEntry' : 'Entry'}<Fields>`)
  all.add(
    'SitePage',
    'interface SitePage extends Partial<Page<Post>> {\n  kind: string\n  url: string\n  title: string\n  entry?: Post | undefined\n  /** The URLs of all the pages of its list, and how many items they have. */\n  urls?: string[]\n  total?: number\n}',
    'What the frame knows of any page.',
  )
  all.add('ListPage', 'type ListPage = SitePage & Page<Post>')
  all.add('TermsPage', 'type TermsPage = SitePage & { terms: Term<Post>[] }')
  all.add('site', "const site = await load<{ name: string; description?: string }>('site.yaml')")
  for (const name of learned.menus)
    all.add(name, `const ${name} = await load<{ title: string; url: string }[]>(${quote(menuFileOf(name))})`)
  all.add(
    'asBuilt',
    "const asBuilt = await load<Partial<Record<string, AsBuilt>>>('as-built.yaml')",
    'What the old pages showed and no rule makes, by URL. Delete a value to have the rule take over.',
  )
  all.add(
    'entries',
    `const entries = await collection<Fields>(${quote(content.path)}${options.length > 0 ? `, {\n${indent(options.join(',\n'))},\n}` : ''})`,
  )
  for (const [name, code, comment] of HELPERS) all.add(name, code, comment)
  all.add('sidebar', 'const sidebar = navigation(entries)')
  if (posts) {
    all.add('isPost', `const isPost = (entry: Post) => ${posts.test}`)
    all.add('posts', `const posts = ${selectionCode(posts, 'isPost')}`)
    for (const [name, step] of [
      ['newer', '- 1'],
      ['older', '+ 1'],
    ])
      all.add(
        name!,
        `const ${name} = (post?: Post) =>\n  post && isPost(post) ? posts[posts.indexOf(post) ${step}] : undefined`,
      )
  }
  for (const each of taxonomies) addTaxonomy(all, each, survey)

  const [post, other] = learned.usualKinds
  const usual = post === other ? quote(post) : `isPost(entry) ? ${quote(post)} : ${quote(other)}`
  const hasOwn = Object.keys(learned.ownKinds).length > 0
  all.add(
    'OWN_KINDS',
    `const OWN_KINDS: Record<string, string> = ${recordCode(learned.ownKinds)}`,
    'Entries that have another page than their like. One that is `kept` is in public/, as it was built.',
  )
  all.add(
    'kindOf',
    `const kindOf = (${hasOwn || post !== other ? 'entry' : '_entry'}: Post) => ${hasOwn ? `OWN_KINDS[entry.url] ?? ${post === other ? usual : `(${usual})`}` : usual}`,
  )
  all.add(
    'pageOf',
    'const pageOf = (entry: Post): SitePage => ({\n  kind: kindOf(entry),\n  url: entry.url,\n  title: titleOf(entry),\n  entry,\n})',
  )

  const [before, after] = [
    ...lists.map(({ series }) => series),
    ...taxonomies.flatMap(({ series }) => [...series.values()]),
  ].find(({ numbering }) => numbering)?.numbering ?? ['page/', '/']
  const isUsual = before === 'page/' && after === '/'
  all.add(
    'listPages',
    `function listPages(list: SitePage & { items: Post[] }, size = Infinity): ListPage[] {
  const entry = entries.find(({ url }) => url === list.url)${isUsual ? '' : `\n  const pageUrl = (number: number) => \`\${list.url.replace(/\\.html$/, '/')}${before}\${number}${after}\``}
  const pages = paginate(list.items, { url: list.url, size${isUsual ? '' : ', pageUrl'} })
  const urls = pages.map(({ url }) => url)
  return pages.map((page) => ({ ...list, ...page, entry, urls, total: list.items.length }))
}`,
    'The pages of one list.',
  )
  return all
}

/** The data file of a menu. */
export function menuFileOf(name: string): string {
  return `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.yaml`
}

/** The type of the front matter, with the fields that some code reads. */
export function fieldsType(code: string, { entries }: Survey): string {
  const paths = Array.from(
    code.matchAll(/\.data\.(\w+)(?:\?\.(\w+)(?![\w(]))?/g),
    ([, name, inner]) => [name!, inner] as const,
  )
  const typeOf = (name: string): string => {
    const inner = [...new Set(paths.flatMap(([outer, each]) => (outer === name && each) || []))]
    if (inner.length > 0) return `{ ${inner.map((each) => `${each}?: string`).join('; ')} }`
    const values = entries.map(({ data }) => data[name]).filter((value) => value !== undefined && value !== null)
    const types = new Set(values.map((value) => (Array.isArray(value) ? 'string[]' : typeof value)))
    return [...types].filter((type) => type !== 'object').join(' | ') || (name === 'weight' ? 'number' : 'string')
  }
  const names = new Set(paths.map(([name]) => name).filter((name) => name !== 'title'))
  return `/** The front matter that the views read. */\ninterface Fields {\n${indent(['title: string', ...Array.from(names, (name) => `${name}?: ${typeOf(name)}`)].join('\n'))}\n}`
}

function addTaxonomy(all: Definitions, { field, of, prefix, suffix, ownUrls }: Taxonomy, { posts }: Survey): void {
  const base = of === posts ? 'posts' : selectionCode(of, `(entry) => ${of.test}`)
  const grouped = `taxonomy(${base}, (post) => post.data.${field}, { url: ${quote(prefix)} })`
  const constant = `${field.toUpperCase()}_URLS`
  const hasOwn = Object.keys(ownUrls).length > 0
  const usual = suffix === '/' ? 'term.url' : `\`${prefix}\${term.slug}${suffix}\``
  const renamed =
    hasOwn || suffix !== '/'
      ? `.map(\n  (term) => ({ ...term, url: ${hasOwn ? `${constant}[term.name] ?? ` : ''}${usual} }),\n)`
      : ''
  all.add(
    constant,
    `const ${constant}: Record<string, string> = ${recordCode(ownUrls)}`,
    'The old site spelled these otherwise.',
  )
  all.add(field, `const ${field} = ${grouped}${renamed}`)
  all.add(
    `${field}Of`,
    `const ${field}Of = (post?: Post) =>\n  [post?.data.${field} ?? []]\n    .flat()\n    .map((name) => slugify(name))\n    .flatMap((slug) => ${field}.filter((term) => term.slug === slug))`,
  )
}

function recordCode(record: Record<string, string>): string {
  return `{\n${Object.entries(record)
    .map(([key, value]) => `  ${quote(key)}: ${quote(value)},\n`)
    .join('')}}`
}
