// A program written against release d8498a6. It names every exported type, and must go on passing the type checker.
import * as c from 'creasework'
import creasework, { type Options } from 'creasework/vite'
import { xpath, type XPathOptions } from 'creasework/xpath'
import type * as hast from 'hast'
import { z } from 'zod'
import layout from './page.html'
import older from './page.htm'

type Equal<A, B> = [A, B] extends [B, A] ? true : false
/** What a program reads: each of these fields must stay, with the same type. More may come. */
type Keeps<Type extends Record<keyof Fields, unknown> | Partial<Fields>, Fields> = Equal<
  Pick<Type, keyof Fields & keyof Type>,
  Fields
>
const holds = <_ extends true>() => undefined

holds<Equal<c.Element, hast.Element>>()
holds<Equal<c.Root, hast.Root>>()
holds<Keeps<c.Heading, { depth: number; id: string; text: string }>>()
holds<Keeps<c.Term<1>, { name: string; slug: string; url: string; items: 1[] }>>()
holds<Keeps<c.Query, { text: string; isOptional: boolean }>>()
holds<Keeps<c.AttributeItem, { type: 'attribute'; name: string; value: string; namespace?: string }>>()
holds<Keeps<c.Translation<'de'>, { lang: 'de'; textLang: 'de'; alternates: { lang: 'de'; url: string }[] }>>()
holds<Keeps<c.Page<1>, { url: string; items: 1[]; number: number; count: number }>>()
holds<Keeps<c.Page<1>, { prev: string | undefined; next: string | undefined }>>()
holds<Keeps<c.Entry<1>, { id: string; file: string; slug: string; url: string; date: Date | undefined; data: 1 }>>()
holds<Keeps<c.Entry, { body: c.Markup; excerpt: c.Markup; headings: c.Heading[]; data: c.FrontMatter }>>()
holds<Keeps<c.FrontMatter, { title: string; description?: string; author?: string; draft?: boolean }>>()
holds<Keeps<c.FrontMatter, { tags?: string[]; categories?: string[] }>>()
holds<Keeps<c.Markup, { type: 'raw'; value: string; parse(): c.Root; asLine(): c.Markup; toJSON(): string }>>()
holds<Keeps<c.Markup['source'], { file?: string; url?: string }>>()
holds<Keeps<c.Place, { original: c.Element; index: number; count: number; isStrict: boolean }>>()
holds<Keeps<c.Place, { matches: readonly c.Element[]; warn(reason: string, hint?: string): void }>>()
holds<Keeps<c.CreaseworkError, { reason: string; hint: string | undefined; code: string | undefined }>>()
holds<Keeps<c.CreaseworkError, { file: string | undefined; frame: string | undefined }>>()
holds<Keeps<c.CreaseworkError, { line: number | undefined; column: number | undefined }>>()

// What a program writes: these values must stay legal.
export const options: Options[] = [
  {},
  { views: 'site', data: 'data', origin: 'https://example.com', strict: true, links: 'warn', search: true, workers: 1 },
  { views: ['a', 'b'], links: 'error', highlight: true, images: true, rules: [['a', c.remove()]], rehype: [() => {}] },
  { links: false, highlight: { light: 'a', dark: 'b' }, rules: (item) => [['a', c.content(item.url)]] },
  { images: { widths: [1], sizes: '1px', formats: ['avif', 'webp'], quality: 1 } },
  { markdown: { gfm: false, math: true, attributes: true, headingAttributes: true, directive: true, rawHtml: true } },
  { markdown: { superscript: true, subscript: true, wikilinks: true, definitionList: true, smartPunctuation: true } },
]
export const plugins: import('vite').Plugin[] = [...creasework(), ...creasework(options[0])]

const schema = z.object({ stars: z.number() })
const reading: c.CollectionOptions<{ stars: number }> = { schema, url: (entry) => entry.slug, encoding: 'utf-8' }
const loading: c.LoadOptions<{ stars: number }> = { schema, format: 'json', encoding: 'utf-8', delimiter: ';' }
const asking: c.LoadOptions = { headers: { a: 'b' }, timeout: 1, retries: 1, skipLines: 1 }
const picture: c.ImageOptions = { widths: [1], sizes: '1px', formats: ['webp'], quality: 1 }
const paths: XPathOptions = { namespaces: { a: 'b' } }
const channel: c.FeedOptions = { url: '/', title: 'a', entries: [{ url: '/' }], format: 'rss', home: '/' }
const pages: c.ViewOptions = { url: '/', layout, rules: [], sitemap: false }

const posts: c.Entry[] = await c.collection('posts')
const post = posts[0]!
export const made: c.Entry = {
  id: 'a',
  file: 'a',
  slug: 'a',
  url: '/',
  date: undefined,
  data: { title: 'a', stars: 1 },
  body: post.body,
  excerpt: post.excerpt,
  headings: [{ depth: 1, id: 'a', text: 'a' }],
}
export const typed: c.Entry<{ stars: number }>[] = await c.collection('posts', reading)
export const data: [{ stars: number }, unknown] = [await c.load('a', loading), await c.load(new URL('a:'), asking)]
export const trees: c.Root[] = [
  await c.load('a.xml'),
  await c.fetchHtml('a', { headers: {}, timeout: 1, retries: 1, encoding: 'utf-8' }),
  c.parseHtml('a'),
  c.parseXml('a'),
  c.html('a'),
  c.readLayout('a'),
  c.h(null, 'a'),
  c.transform(post.body, []),
  c.template(older, 'a', (count: number) => [['a', c.content(count)]])(1),
]

const selectors: c.Selector[] = ['a', c.optional('a'), xpath('a', paths)]
const content: c.Content = [1, 'a', true, null, undefined, post.body, c.h('a', { href: '/' }, 'a'), new Set(['a'])]
const own: c.Step = (items, place) => place?.enter([...items, ...place.take('a').following])([]) ?? items
const steps: c.Transformer[] = [
  ...[c.content, c.append, c.prepend, c.before, c.after, c.replace, c.wrap].map((step) => step(content)),
  ...[c.remove, c.unwrap, c.text, c.attr, c.responsiveImage].map((step) => step()),
  ...[c.addClass, c.removeClass, c.removeAttr, c.rename, c.attr].map((step) => step('a')),
  ...[c.chain, c.each].map((step) => step(own, false)),
  c.content(c.keep),
  c.setAttr('a', (old) => old ?? new Date()),
  c.setAttr({ a: null, b: true, c: c.keep }),
  c.replaceText(/a/, (match, group) => [match, group]),
  c.element((element) => element.children),
  c.repeat(posts, (each, index) => [['a', c.content([each.url, index])]], { including: 'a' }),
  c.within([['a', own]]),
  c.when(true, own, own),
  c.at(selectors[0]!, own),
  c.extract('a', ['a', own]),
  c.responsiveImage(picture),
  c.setLanguage(c.localize(posts, ['en', 'de'])[0]!),
]
const rule: c.Rule = ['a', own, false, ...steps]
const rules: c.Rules = [rule, undefined]
export const mockUp: c.Layout<'.a'> = layout
export const items: c.Item[] = c.pipe(content, ...steps)
export const views: c.View[] = [
  c.view(pages),
  c.view({ pages: c.paginate(posts, { url: '/', size: 1 }), layout, rules: (page) => [page.number > 1 && rule] }),
  c.view({ pages: c.taxonomy(posts, (each) => each.data.tags, { url: '/' }), render: async (term) => term.name }),
  c.view({ url: '/', render: () => new Uint8Array() }),
  c.view({ url: '/', layout, rules }),
  c.feed({ ...channel, entries: posts, description: 'a', author: 'a', language: 'en' }),
  c.redirects({ '/a': '/b' }),
]
export const words: (string | undefined)[] = [
  ...[c.toHtml, c.toXml, c.textOf].map((write) => write(content)),
  ...[c.slugify, c.absoluteUrl, c.assetUrl].map((change) => change('a')),
  c.assetUrl('a', post),
  c.formatDate(post.date, 'de', { timeZone: 'UTC' }),
  c.getAttr(c.h('a'), 'href'),
  new c.CreaseworkError('a', { at: { file: 'a', line: 1, column: 1 }, hint: 'a', code: 'a', cause: 1 }).message,
]
export const numbers: number[] = [
  ...c.forEach([1], (each) => [each]),
  ...c.filter([1], Boolean),
  ...c.forEachPair([1], [2], (left, right) => left + right),
  c.foldLeft([1], 0, (sum, each) => sum + each),
  c.foldRight([1], 0, (each, sum) => sum + each),
]
export const updated: { tree: c.Root; output: c.Item[] } = c.update(content, (list: c.UpdateList) => {
  for (const change of [list.replace, list.content, list.append, list.prepend, list.before, list.after, list.rename])
    change(list.select('a'), 'a')
  list.remove('a')
  list.setAttr('a', 'b', 'c')
  list.apply((count: number) => count, [1])
  list.forEach([1], (each) => each + 1)
  list.forEachPair([1], ['a'], (count, word) => word.repeat(count))
  list.mapForEach({ a: 1 }, (key, count) => key.repeat(count))
  list.output(list.cache(true))
})
