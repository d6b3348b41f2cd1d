import { at, content, getAttr, h, parseHtml, pipe, setAttr, toHtml, transform } from 'creasework'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blog, onePage, post, viewOf } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { Project } from './support/project.js'

let browser
beforeAll(async () => void (browser = await launchBrowser()), 60_000)
afterAll(() => browser?.close())

/** For each page, its DOM in Chromium with scripts on, and whether the browser's own markup for that gives it again. */
async function domsOf(pages) {
  const tab = await newPage(browser)
  const doms = await tab.evaluate((all) => {
    const frame = document.body.appendChild(document.createElement('iframe'))
    const shape = (node) => {
      if (node.nodeType === Node.TEXT_NODE) return node.data
      if (node.nodeType !== Node.ELEMENT_NODE) return [node.nodeName, node.data]
      const attributes = [...node.attributes].map(({ name, value }) => `${name}=${value}`).sort()
      // With scripts on, what a <noscript> holds is text that nobody sees.
      const isHidden = node.nodeName === 'NOSCRIPT'
      const children = isHidden ? [] : [...(node.content?.childNodes ?? node.childNodes)]
      return [node.namespaceURI.split('/').at(-1), node.localName, attributes, ...children.map(shape)]
    }
    const read = (markup) => {
      const page = frame.contentDocument
      page.open()
      page.write(markup)
      page.close()
      return [JSON.stringify([page.compatMode, shape(page.documentElement)]), page.documentElement.outerHTML]
    }
    return all.map((markup) => {
      const [dom, again] = read(markup)
      return { dom, isStable: read(`<!doctype html>${again}`)[0] === dom }
    })
  }, pages)
  await tab.close()
  return doms
}

describe('a round trip leaves the DOM that a browser reads', () => {
  const roundTrip = (markup) => toHtml(parseHtml(markup))

  test('of markup that people write', async () => {
    const pages = [
      `<p class="a"">x</p><p a'b=1 <c id="d"\u00A0title="e" f="" =g>y`,
      '<p\u00A0class="a">x<a.b>y</a.b><a#c>z</a#c><o:p></o:p><me@example.com>',
      '<p constructor=a __proto__=b data1=c data-1=d data_e=f classname=g class=h htmlfor=i data-=j data--k=l>',
      '<noscript><iframe></noscript>X',
      '<noscript><p><noscript>a</p>b</noscript>X</noscript><noscript><plaintext></noscript>Y<noscript><!--</noscript>Z',
      '<p title="<noscript>">a</p><svg><noscript><g/></noscript></svg><noscript>open',
      '<math><annotation-xml encoding="text/html"><br><style>a>b{}</style></annotation-xml><mi><br><mglyph/>x</mi></math>',
      '<math><annotation-xml><svg><desc><img></desc></svg></annotation-xml><annotation-xml><br></annotation-xml></math>',
      '<svg><title><br><input></title><mtext><link>a</link></mtext><foreignObject><textarea>\n\n&lt;</textarea></svg>',
      '<svg><title><![CDATA[a > b]]></title><desc><p><![CDATA[c]]></p></desc></svg>',
      '<div><plaintext class=a>\n<b>&amp;</b></plaintext></div>',
      '<script type=a><!--\ndocument.write("<script src=a></script>")\n//--></script><xmp></xmps>&amp;</xmp>',
      '<select><button><selectedcontent></selectedcontent></button><optgroup><option><img alt=a><b>A</b><optgroup><option>B</select>C',
      '<table><tr><td><select><option>a<td><div><select></div><option>b<input>',
      '<a href="javascript:void(0)"><div>a</a>b</div>',
    ].map((body) => `<!doctype html><body>${body}`)
    const [before, after] = [await domsOf(pages), await domsOf(pages.map(roundTrip))]
    expect(after.map(({ dom }) => dom)).toEqual(before.map(({ dom }) => dom))
  })

  test('of random tag soup', async () => {
    const name = fc.constantFrom(
      ...`p div b a br img input table tr td select option optgroup hr button li pre textarea title style xmp iframe
        noscript template svg math foreignObject desc mi mtext mglyph annotation-xml link image a.b x"y`.split(/\s+/),
    )
    const attribute = fc.constantFrom(
      ...`|||/| a"| =b| c'='"'| <d| hidden| width=007| data1=&amp;lt| rel=" a  b"| encoding=text/html| xlink:href=a| viewbox=1| type=hidden`.split(
        '|',
      ),
    )
    const piece = fc.oneof(
      { weight: 5, arbitrary: fc.tuple(name, attribute, attribute).map((parts) => `<${parts.join('')}>`) },
      { weight: 2, arbitrary: name.map((each) => `</${each}>`) },
      { weight: 2, arbitrary: fc.constantFrom('x', '\n', '&lt;', '&', '<', '<!--c-->', '<![CDATA[<]]>') },
    )
    const soup = fc.array(piece, { minLength: 3, maxLength: 10 }).map((parts) => `<!doctype html>${parts.join('')}`)
    const pages = fc.sample(soup, { seed: 9, numRuns: 500 })
    const [before, after] = [await domsOf(pages), await domsOf(pages.map(roundTrip))]
    // Some trees that bad nesting gives have no markup at all, so the browser cannot keep them either.
    const judged = pages
      .map((page, index) => ({ page, ...before[index], ours: after[index].dom }))
      .filter((each) => each.isStable)
    expect(judged.length).toBeGreaterThan(pages.length * 0.8)
    expect(judged.filter(({ dom, ours }) => dom !== ours)).toEqual([])
  }, 120_000)
})

test('a <plaintext> that something follows is closed, as a <pre>', () => {
  expect(toHtml([parseHtml('<plaintext id=a><b>'), h('p')])).toBe('<pre id="a">\n&lt;b&gt;</pre><p></p>')
})

test('rules reach into a <noscript>, whose nodes know their place', () => {
  const markup = '<p>\n  <noscript><img id=a>\n<img id=b></noscript>'
  const places = pipe(parseHtml(markup), at('img')).map(({ position }) => position.start)
  expect(places).toEqual([
    { line: 2, column: 13, offset: markup.indexOf('<img id=a') },
    { line: 3, column: 1, offset: markup.indexOf('<img id=b') },
  ])
  expect(toHtml(transform(parseHtml('<noscript><iframe></noscript>X'), [['iframe', setAttr('id', 'f')]]))).toBe(
    '<noscript><iframe id="f"></iframe></noscript>X',
  )
})

test('a program may not give the odd names that a parser takes, nor end a script early', () => {
  expect(() => setAttr('a"', '')).toThrow('attribute name')
  expect(() => h('p', { 'a"': '' })).toThrow('attribute name')
  const script = parseHtml('<script><!--<script></script>--></script>')
  expect(toHtml(transform(script, [['script', content('</script>')]]))).toBe('<script>\\u003C/script></script>')
})

test('a mock-up builds with a stray quote, and with no tags before its <body>', async () => {
  const files = await new Project({
    'layouts/page.html': '<title>T</title><body class="home"><p class="a"">x</p>',
    'site/a.view.ts': viewOf("export default view({ url: '/', layout, rules: [['.home > .a', content('y')]] })"),
  }).build({ strict: true })
  expect(files['index.html']).toBe(
    '<html><head><title>T</title></head><body class="home"><p class="a" "="">y</p></body></html>',
  )
})

describe('URLs are read as a browser reads them', () => {
  const BASE = { base: '/blog/' }

  test('in a mock-up', async () => {
    const urls = ['img\\a.png', '.\\img\\a.png', '\\layouts\\img\\a.png', 'im\tg/\na.png', '\u0001 img/a.png\n']
    const files = await onePage(
      `${urls.map((url) => `<img src="${url}">`).join('')}<img srcset="img\\a.png 2x">
      <a href="\\?a\\b"></a><a href="page.\nhtml"></a><a href="\\\\example.com\\a"></a><a href="ht\ntps://example.com"></a>
      <p style="background: url(img/\\61 .png), url('img\\/a.png')">`,
      {
        head: '<link rel="stylesheet" href="css\\a.css">',
        files: { 'layouts/img/a.png': 'png', 'layouts/css/a.css': 'p{top:0}' },
      },
    ).build({ strict: true }, BASE)
    const url = `/blog/${Object.keys(files).find((name) => name.endsWith('.png'))}`
    const values = (name) => pipe(parseHtml(files['index.html']), at(`[${name}]`)).map((each) => getAttr(each, name))
    expect([values('src'), values('srcset')]).toEqual([urls.map(() => url), [`${url} 2x`]])
    expect(values('style')).toEqual([`background: url(${url}), url('${url}')`])
    expect(values('href')).toEqual([
      `/blog/${Object.keys(files).find((name) => name.endsWith('.css'))}`,
      '/blog/?a\\b',
      '/blog/',
      '\\\\example.com\\a',
      'ht\ntps://example.com',
    ])
  })

  test("in a post's HTML", async () => {
    const files = await blog({
      'data/posts/a.md': post('A', '<img src="img\\a.png"> <a href=".\\b.md">b</a>'),
      'data/posts/img/a.png': 'png',
    }).build({ strict: true }, BASE)
    expect(files['posts/a/index.html']).toMatch(/<img src="\/blog\/assets\/a-\w+\.png"> <a href="\/blog\/posts\/b\/">/)
  })
})
