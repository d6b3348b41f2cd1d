// What release 0ed81de added to `program.ts`. It names each new type, and must go on passing the type checker.
import * as c from 'creasework'
import type { Options } from 'creasework/vite'

type Equal<A, B> = [A, B] extends [B, A] ? true : false
/** What a program reads: each of these fields must stay, with the same type. More may come. */
type Keeps<Type extends Record<keyof Fields, unknown> | Partial<Fields>, Fields> = Equal<
  Pick<Type, keyof Fields & keyof Type>,
  Fields
>
const holds = <_ extends true>() => undefined

holds<Keeps<c.Entry, { aliases?: string[]; hasPage?: boolean; updated?: Date }>>()
holds<Keeps<c.DialectEntry<1>, { aliases: string[]; hasPage: boolean; url: string; data: 1 }>>()
holds<
  Keeps<c.Use<1>, { name: string; attrs: Record<string, string>; args: string[]; text: string; entry: c.Entry<1> }>
>()
holds<Keeps<c.Use, { children: c.Root['children'] }>>()
holds<Keeps<c.NestedHeading, { depth: number; id: string; text: string; children: c.NestedHeading[] }>>()
holds<Keeps<c.NavigationItem<1>, { title: string; url: string | undefined; entry: 1 | undefined }>>()
holds<Keeps<c.NavigationItem<1>, { children: c.NavigationItem<1>[] }>>()
holds<Keeps<c.Navigation<1>, { items: c.NavigationItem<1>[]; trail(url: string): c.NavigationItem<1>[] }>>()

export const options: Options[] = [{ strict: 'all', remark: [() => {}], markdown: { callouts: true } }]
export const dialects: c.DialectName[] = ['hugo', 'jekyll', 'zola', 'eleventy', 'vitepress', 'mkdocs']

const box: c.Component = ({ children }) => c.h('aside', children)
const reading: c.CollectionOptions<c.FrontMatter> = { components: { box }, rules: [], gitDates: true, timeZone: 'UTC' }
const posts: c.DialectEntry[] = await c.collection('posts', { ...reading, dialect: 'hugo' })
export const ruled: c.Entry[] = await c.collection('posts', { rules: (entry) => [['a', c.content(entry.url)]] })

const menu: c.Navigation<c.DialectEntry> = c.navigation(posts)
export const neighbours: ({ title: string; url: string; entry: c.Entry } | undefined)[] = [
  menu.prev('/'),
  menu.next('/'),
]
export const outline: c.NestedHeading[] = c.nestHeadings(posts[0]!.headings)

const inline: c.MarkdownTextOptions = { inline: true, html: true }
export const trees: c.Root[] = [await c.markdown('a', inline), await c.markdown(1), await c.markdown(null)]

const meta: c.Meta = {
  title: 'a',
  description: trees[0],
  image: new URL('a:'),
  type: c.keep,
  date: new Date(),
  author: 'a',
}
export const steps: c.Transformer[] = [c.setMeta(), c.setMeta(meta), c.setMeta({ date: '2020-01-01', image: null })]
export const pages: c.Page<1>[] = c.paginate<1>([1], { url: '/', size: 1, pageUrl: (number) => `/${number}/` })
export const views: c.View[] = [
  c.feed({ url: '/', title: 'a', entries: [{ url: '/', updated: new Date() }], format: 'json' }),
  c.feed({ url: '/', title: 'a', entries: posts, author: [{ name: 'a', url: '/' }, 'b'] }),
]
