// With ROUNDS set, each law is tried that many times, on seeds from SEED on.
import { rmSync } from 'node:fs'
import * as c from 'creasework'
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { find, html, svg } from 'property-information'
import { markdownToHtml } from 'satteri'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Project } from './support/project.js'

const { ROUNDS = 1, SEED = 22 } = process.env
const SEEDS = Array.from({ length: Number(ROUNDS) }, (_, index) => Number(SEED) + index)
const shown = (tagName) => (use) => c.h(tagName, use.attrs, use.children)
const COMPONENTS = { box: shown('section'), key: shown('kbd') }
vi.spyOn(console, 'warn').mockImplementation(() => {})

/** The entries of some texts. None of them is taken for front matter. */
async function entriesOf(texts, ending = 'md', options = {}) {
  const files = texts.map((text, index) => [`data/posts/${10000 + index}.${ending}`, `---\ntitle: T\n---\n${text}`])
  const project = new Project(Object.fromEntries(files))
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(project.root)
  onTestFinished(() => (spy.mockRestore(), rmSync(project.path('data'), { recursive: true, force: true })))
  return c.collection('posts', options)
}
const soupOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''))

/** A tree of ours or of parse5's, as text. We add ids to headings, and a mark for a stray end tag. */
function shapeOf(node) {
  const children = (node.content ?? node).childNodes ?? (node.content ?? node).children
  if (node.data?.strayEndTag) return ''
  if (!children) return (node.type ?? node.nodeName).endsWith('text') ? node.value : `«!${node.value ?? node.data}»`
  const names = node.attrs?.map(({ name }) => name) ?? Object.keys(node.properties ?? {}).map(attributeOf)
  const attributes = names
    .filter((name) => name !== 'id')
    .map((name) => [name.toLowerCase(), node.attrs?.find((each) => each.name === name).value ?? c.getAttr(node, name)])
  return `«${node.tagName ?? ''} ${attributes.sort().join(' ')}|${children.map(shapeOf).join('')}»`
}
const attributeOf = (property) => (find(html, property).defined ? find(html, property) : find(svg, property)).attribute
const [DIV] = parseFragment('<div>').childNodes
const parsed = (markup) => shapeOf(parseFragment(DIV, markup))

// parse5 still drops most tags inside a `<select>`, and browsers and we keep them.
const NAMES = 'a b i p div span ul li dl dd h2 h3 pre table tbody tr td button form option x-y'.split(' ')
const TAGS = [
  ...NAMES.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}>x</${name}>`]),
  ['<br>', '<br/>', '</br>', '<hr>', '<img src=a alt>', '<IMG  Alt = "&amp;&lt">', `<a href='a"b' href=c>`, '<P>'],
  ['</P >', '<a href="https://a.example/?a&b">', '<b title=a/>', '<div/>', '<span title="a>b">', '<i a=b"c>'],
  ['<script>a<b</script>', '<textarea>\n<a></textarea>', '<style>', '<template><td></template>', '<svg><g/></svg>'],
  ['<svg>', '<!-- c -->', '<!-->', '<!--', '-->', '<?x>', '<', '>', '&', '&amp;', '&copy', '&#10;', '&nbsp;', '"'],
  ['<table><tr><td>', '</td></tr>', '\n<tr><td>x</td></tr>', '</td></tr>\n</table>', '<table>\n<tr></tr></table>'],
  ['word', 'é😀', ' ', '\n', '\n', '\n', '\n\n', '\n\n'],
].flat()
const MARKDOWN = [
  ...'# |## |***|*|**|~~|`|```|```js|~~~ c++|> |- |3. |- [x] |\\|  |    |[|![|](/a)|](p.png "t")|[^1]|[^1]: '.split(
    '|',
  ),
  ['<https://a.example>', 'www.a.example', '\n| a | b |\n| :- | - |\n', '|', 'word', '\n', '\n', '\n\n', '\n\n'],
].flat()
const MARKS = [':::box', '::::box', ':::', '::::', '::box', ':key[', ']', ':key{a=b}', '<box>', '</box>', '<key/>']
const SHORTCODES = ['{{< box >}}', '{{< /box >}}', '{{% box %}}', '{{% /box %}}', '{{< key />}}', '{{% param title %}}']
/** A fence's words are not all its class. */
const hasFenceWords = (text) => /(?:```|~~~).*(?:\s\S|[{[=&])/.test(text.replaceAll('\n', '\n\n'))
/** A body that starts with a row or a cell keeps it. */
const isPartOfTable = (markup) => /^<t[bdr]/i.test(/<[a-z][^]*/i.exec(markup)?.[0] ?? '')
const htmlOf = (text) => markdownToHtml(text, { features: { frontmatter: false } }).html
/** An open `<b>` that is carried into a fence hides its language from the `data`, though not from the class. */
const copyOf = (tree) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key === 'data' && value?.lang ? undefined : value)))

describe.each(SEEDS)('with the seed %i', (seed) => {
  const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns })

  test('a body of HTML has the tree that parse5 gives', async () => {
    const texts = sample(soupOf(TAGS, 14), 1000).filter((text) => !isPartOfTable(text))
    const entries = await entriesOf(texts, 'html')
    texts.forEach((text, index) => expect([text, shapeOf(entries[index].body.parse())]).toEqual([text, parsed(text)]))
  })

  test('a body of Markdown has the tree that parse5 gives for its HTML, and each node has its line', async () => {
    const texts = sample(soupOf([...TAGS, ...MARKDOWN, ...MARKDOWN, ...MARKDOWN], 14), 1000).filter(
      (text) => !hasFenceWords(text) && !isPartOfTable(htmlOf(text)),
    )
    // The definition makes no node, but it looks like a fence with words, for which lines are found at once.
    const both = texts.flatMap((text) => ['', '~~~a b'].map((title) => `[unused]: /a "${title}"\n\n${text}`))
    const entries = await entriesOf(both)
    texts.forEach((text, index) => {
      const [late, early] = [0, 1].map((side) => entries[2 * index + side].body.parse())
      expect([text, shapeOf(late)]).toEqual([text, parsed(htmlOf(both[2 * index]))])
      // What an unclosed `<style>` or comment takes in is text, with whichever entities its writer chose.
      // The parser's two outputs also differ in the lines of spaces that they keep after indented code.
      if (!/<style>|<!--(?!>| c -->)|^[ >]{4,}$/m.test(text))
        expect([text, copyOf(late)]).toEqual([text, copyOf(early)])
    })
  })

  test.each([undefined, 'hugo'])(
    'no text leaves a marker in its page, or fails without a line (%s)',
    async (dialect) => {
      const marks = dialect ? [...SHORTCODES, ...SHORTCODES, ':::box', ':::'] : MARKS
      const lines = marks.map((mark) => `\n${mark}\n`)
      const texts = sample(soupOf([...TAGS.slice(0, 30), ...MARKDOWN, ...marks, ...lines, ...lines], 14), 1000)
      const entries = await entriesOf(texts, 'md', { components: COMPONENTS, dialect })
      const outcomeOf = ({ body }) => {
        try {
          return /cw(?:[:-]|call|end)/i.test(body.value) ? body.value : 'fine'
        } catch (error) {
          return (error.errors ?? [error]).every(({ line, reason }) => line && reason) ? 'fine' : error.stack
        }
      }
      texts.forEach((text, index) => expect([text, outcomeOf(entries[index])]).toEqual([text, 'fine']))
    },
  )

  test('raw HTML never takes in an end of a call, or what follows it', async () => {
    const leaves = [
      '<img src=a>',
      '<div>x</div>',
      '<br>',
      '<!-- c -->',
      'word',
      '- item',
      '> quote',
      '\n```\na<b\n:::\n```',
    ]
    const { list } = fc.letrec((tie) => ({
      list: fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), tie('call')), {
        minLength: 1,
        maxLength: 3,
      }),
      call: fc.tuple(fc.constantFrom([':::box', ':::'], ['<box>', '</box>']), tie('list'), fc.boolean()),
    }))
    const written = (items) => items.map((item) => (Array.isArray(item) ? writtenCall(item) : item)).join('\n')
    const writtenCall = ([[start, end], items, isInDiv]) => {
      const call = `${start}\n**Bold**\n\n${written(items)}\n${end}`
      return isInDiv ? `<div>\n${call}\n</div>\n\n## Next` : `\n${call}\n## Next`
    }
    const texts = sample(list, 300).map(written)
    const entries = await entriesOf(texts, 'md', { components: COMPONENTS })
    texts.forEach((text, index) => {
      const counts = ['section', 'section strong', 'h2'].map((each) => c.pipe(entries[index].body, c.at(each)).length)
      expect([text, counts]).toEqual([text, Array(3).fill(text.split('Bold').length - 1)])
    })
  })
})

test.each(['> <!--\n\n![</button>](/a)\n\n## Next', '> <!--\n\n![-->](/a) <b>x</b>\n\n## Next'])(
  'an unclosed comment ends where a browser would end it, whether or not lines are asked for: %j',
  async (text) => {
    const [{ body }] = await entriesOf([text])
    const before = shapeOf(body.parse())
    copyOf(body.parse())
    expect([before, shapeOf(body.parse())]).toEqual([parsed(htmlOf(text)), before])
  },
)

test('lines of spaces after indented code add only blank lines to it, and what follows keeps its line', async () => {
  const [{ body }] = await entriesOf(['*      a\n\n  \n    \n\n## Next'])
  const [code, heading] = c.pipe(body, c.at('code, h2'))
  expect([c.textOf(code).trimEnd(), heading.position.start.line]).toEqual([' a', 9])
})

test('a call that crosses the end of another, in raw HTML, leaves no marker', async () => {
  const text = '<div>x</div>\n:::box\n{{< box >}}```js\ncode\n\n:::\n\n{{% /box %}}\n'
  const [{ body }] = await entriesOf([text], 'md', { components: COMPONENTS, dialect: 'hugo' })
  expect(body.value).toContain('code')
  expect(body.value).not.toContain('cw:')
})
