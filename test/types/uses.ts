import * as c from 'creasework'
import { xpath } from 'creasework/xpath'
import { z } from 'zod'
import layout from './layouts/page.html'

type Equal<A, B> = [A, B] extends [B, A] ? true : false
type Offered<Layout> = Layout extends c.Layout<infer Known> ? Known : never

export const offered: Equal<Offered<typeof layout>, '#top' | '.teaser' | '.link'> = true

const panel = c.template(layout, 'ul', (count: number, names: string[]) => [['.link', c.content([count, names])]])
c.toHtml(c.template(layout, [[xpath('h1'), c.content(panel(1, []))]])())
// @ts-expect-error The model takes a number first.
panel('one', [])
// @ts-expect-error The model takes two arguments.
panel(1)
// @ts-expect-error A string is no step.
c.template(layout, [['h1', 'text']])
// @ts-expect-error Nor is it in a pipeline.
c.pipe(['a'], 'li')
// @ts-expect-error A plain object is no content.
c.content({ title: 'A' })
// @ts-expect-error Nor is a promise.
c.content(Promise.resolve('A'))
// @ts-expect-error A view has `url` or `pages`, not both.
c.view({ url: '/', pages: [], layout })

const [post] = await c.collection('posts', { schema: z.object({ stars: z.number() }) })
export const stars: number = post.data.stars
// @ts-expect-error The schema has no title.
c.content(post.data.title)

export const tree: c.Root = await c.load('a.xml')
export const rows: Record<string, string>[] = await c.load('a.csv')
export const count: number = await c.load('a.json', { schema: z.number() })
export const flat: number[] = c.forEach([1, 2], (each) => [each, [each]])
export const pairs: string[] = c.forEachPair(['a'], new Set([1]), (name, index) => name.repeat(index))
export const difference: number = c.foldRight([1, 2], 0, (item, rest) => item - rest)
c.toXml(c.update(tree, (u) => u.forEachPair(u.select('a'), ['b'], (element, name) => u.rename(element, name))).tree)
c.pipe(['a', 10, true], (items) => items.map((item) => String(item).toUpperCase()), c.each(c.text(), c.wrap('li')))
