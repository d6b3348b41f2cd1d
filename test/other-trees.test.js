import * as c from 'creasework'
import { select, selectAll } from 'hast-util-select'
import rehypeParse from 'rehype-parse'
import { unified } from 'unified'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pageOf, Project } from './support/project.js'

const PAGE = pageOf(`<h1 class="title big">Sample</h1><label for="q" hidden>Find</label>
<ul><li><a href="a.html" rel="next noopener">A</a></li>
<li><a href="b.html">B</a></li></ul><template><p>T</p></template><svg viewBox="0 0 1 1"><use xlink:href="#a"/></svg>`)
const RULES = [
  ['.title', c.content('Clay'), c.addClass('new')],
  ['[for=q][hidden]', c.removeAttr('hidden')],
  ['li', c.repeat(['x', 'y', 'z'], (name) => [['a[rel~=next]', c.content(name), c.setAttr('href', `/${name}/`)]])],
]
const theirTreeOf = (markup) => unified().use(rehypeParse).parse(markup)

test('a tree from rehype-parse works as a mock-up', () => {
  const [ours, theirs] = [c.parseHtml(PAGE), theirTreeOf(PAGE)].map((tree) => c.toHtml(c.template(tree, RULES)()))
  expect(ours).toContain('<a href="/z/" rel="next noopener">z</a>')
  expect(c.toHtml(theirTreeOf(theirs))).toBe(c.toHtml(theirTreeOf(ours)))
})

test('hast-util-select works on a mock-up, a filled page and a body', async () => {
  const project = new Project({
    'data/posts/a.md': '- [a](/a/ "t")\n- *b*\n\n<table><tr><td class="x y">c</td></tr></table>',
  })
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(project.root)
  onTestFinished(() => spy.mockRestore())
  const [{ body }] = await c.collection('posts')
  const textsOf = (selector, tree) => selectAll(selector, tree).map(c.textOf)
  const layout = c.parseHtml(PAGE)
  expect(textsOf('h1.big, [for=q][hidden], li + li > a', layout)).toEqual(['Sample', 'Find', 'B'])
  expect(select('svg[viewBox] > use', layout).properties).toEqual({ xLinkHref: '#a' })
  expect(textsOf('.new, li:last-child', c.template(layout, RULES)())).toEqual(['Clay', 'z'])
  expect(textsOf('a[title=t], li:has(em), tbody .y', body.parse())).toEqual(['a', 'b', 'c'])
})
