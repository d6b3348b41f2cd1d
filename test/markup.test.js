import {
  content,
  getAttr,
  h,
  html,
  parseHtml,
  parseXml,
  pipe,
  at,
  setAttr,
  template,
  textOf,
  toHtml,
  toXml,
  wrap,
  attr,
  transform,
  rename,
} from 'creasework'
import fc from 'fast-check'
import { parse } from 'parse5'
import { describe, expect, test } from 'vitest'

describe('HTML', () => {
  test.each([
    '<tr><td>x</td></tr>',
    '<!-- a row --><td>x</td>',
    '<!DOCTYPE html><html lang="en"><head></head><body class="b"></body></html>',
    '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"><html><head></head><body></body></html>',
    '<html><head><noscript><img src="a.png"></noscript><title>t</title></head><body></body></html>',
    '<pre>\n\nblank line first</pre><textarea>\n\nx</textarea>',
    '<template><tr><td>x</td></tr></template>',
    '<svg viewBox="0 0 1 1"><linearGradient gradientUnits="a"></linearGradient><use xlink:href="#a" stroke-width="2"></use><style>a&gt;b{}</style></svg>',
    '<a @click="a = 1" x-on:click.prevent="b" :class="c" hx-get="/d" data-1x="e" data-a-b="f"></a>',
    '<input height="007" maxlength="1e3" accept="a,b" checked="checked" required value="">',
    '<script>if (a<b && c) document.write("<script><\\/script>")</script>',
    '<a href="javascript:void(0)">{{ x }} {% y %} %MODE% $1</a>',
  ])('survives a round trip: %s', (markup) => expect(toHtml(parseHtml(markup))).toBe(markup))

  test('getAttr takes names as in markup', () => {
    const [label, svg] = parseHtml(
      '<label for="a" class="b  c" data-x-y="1" tabindex="01" hidden></label><svg viewBox="0 0 1 1"></svg>',
    ).children
    const names = ['for', 'class', 'data-x-y', 'TABINDEX', 'hidden', 'title', 'constructor']
    expect(names.map((name) => getAttr(label, name))).toEqual(['a', 'b c', '1', '01', '', undefined, undefined])
    expect(getAttr(svg, 'viewBox')).toBe('0 0 1 1')
  })

  test('strings are text, and html() makes markup', () => {
    expect(toHtml(h('p', { class: 'a' }, '<b>', html('<b>x</b>'), 1, false))).toBe(
      '<p class="a">&lt;b&gt;<b>x</b>1</p>',
    )
    expect(textOf([html('<p>a<b>b</b><!--c--></p>'), 1])).toBe('ab1')
  })

  test('text stays text wherever it lands', () => {
    const layout = parseHtml(
      '<!doctype html><title></title><style></style><script></script><p title=""></p><textarea></textarea><noscript><i title=""></i></noscript><svg><style></style></svg><hr>',
    )
    const page = template(layout, (text) => [
      ['title, style, script, p, textarea, i', content(text)],
      ['p, i', setAttr('title', text)],
      ['hr', (items) => [{ type: 'comment', value: text }, items]],
    ])
    const shape = (node) => [
      node.nodeName,
      node.attrs?.map(({ name }) => name),
      node.childNodes?.filter(({ nodeName }) => nodeName !== '#text').map(shape),
    ]
    const pieces = [
      '</title>',
      '</script>',
      '</STYLE >',
      '</textarea>',
      '</noscript>',
      '<script>',
      '<!--',
      '-->',
      '--!>',
      '>',
      '->',
      '"',
      '<img src=x>',
      '&lt;',
    ]
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }), (parts) => {
        const text = parts.join('')
        expect(shape(parse(toHtml(page(text))))).toEqual(shape(parse(toHtml(page('x')))))
        expect(pipe(parseHtml(toHtml(page(text))), at('title, p, textarea')).map(textOf)).toEqual([text, text, text])
      }),
      { seed: 3, numRuns: 300 },
    )
  })

  test('JSON in a script keeps its value', () => {
    const value = { title: '</script><!--<script>' }
    expect(JSON.parse(textOf(parseHtml(toHtml(h('script', JSON.stringify(value))))))).toEqual(value)
  })

  test.each(['javascript:alert(1)', ' JaVa\nScript:alert(1)', '\u0001javascript:x'])(
    '%j from data is refused',
    (href) => {
      expect(() => setAttr('href', href)).toThrow('Refused')
      expect(() => h('a', { href })).toThrow('Refused')
      expect(() => toHtml({ type: 'element', tagName: 'a', properties: { href }, children: [] })).toThrow('Refused')
    },
  )

  test.each([
    `<script>${'"<div><\\/div>",'.repeat(2000)}</script>`,
    `<table>${'<tr><td><font size=2>x'.repeat(2000)}</table>`,
    '<a name=x>'.repeat(2000),
  ])('tag soup is not mistaken for depth: %#', (markup) => expect(parseHtml(markup).children).not.toEqual([]))

  test('nesting has a limit above what browsers allow', () => {
    expect(textOf(transform(parseHtml(`${'<div>'.repeat(900)}x`), [['div', rename('b')]]))).toBe('x')
    for (const depth of [1200, 200_000]) expect(() => parseHtml('<div>'.repeat(depth))).toThrow('nested too deeply')
    expect(() => parseHtml('<table><tr><td>'.repeat(1400))).toThrow('nested too deeply')
  })
})

describe('XML', () => {
  const ATOM =
    '<feed xmlns="urn:atom" xmlns:m="urn:media"><entry><m:Thumb m:Url="a" dateTime="1"/><link href="b">x</link></entry></feed>'

  test('keeps case, namespaces, comments and instructions', () => {
    const xml = `<?xml-stylesheet href="a"?><!--c-->${ATOM}`
    expect(toXml(parseXml(`\uFEFF\n<?xml version="1.0"?>${xml}`))).toBe(xml)
    expect(toXml(parseXml('<a><![CDATA[<b>]]>&#233;</a>'))).toBe('<a>&lt;b&gt;é</a>')
  })

  test('selects, changes and writes back prefixed names', () => {
    const made = transform(parseXml(ATOM), [
      ['m|Thumb[m|Url=a]', setAttr('m:Url', 'z')],
      ['thumb, LINK', rename('wrong')],
    ])
    expect(toXml(made)).toBe(ATOM.replace('"a"', '"z"'))
    expect(toXml(pipe(made, at('m\\:Thumb')))).toBe('<m:Thumb m:Url="z" dateTime="1" xmlns:m="urn:media"/>')
    expect(toXml(pipe(made, at('link')))).toBe('<link href="b" xmlns="urn:atom">x</link>')
    expect(toXml(pipe(made, at('Thumb', attr('m:Url', 'dateTime'), wrap('pubDate'))))).toBe(
      '<pubDate m:Url="z" dateTime="1" xmlns:m="urn:media"/>',
    )
  })

  test('any text survives being written and read', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom('<', '&', ']]>', '"', '\n', '\r', '\t', 'a', '😀') }), (text) => {
        const [element] = parseXml(toXml(h('a', { title: text }, `${text}\u0001`))).children
        expect([textOf(element), getAttr(element, 'title')]).toEqual([text, text])
      }),
      { seed: 4 },
    )
  })

  test.each([
    ['<a>\n<b></a>', /XML:2:\d+ {2}Malformed XML/],
    ['<a x:y="1"/>', /unbound namespace prefix/],
    ['<!DOCTYPE a [<!ENTITY e SYSTEM "file:///secret">]><a>&e;</a>', /undefined entity/],
    ['<!DOCTYPE a [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><a>&b;</a>', /undefined entity/],
    [`<!DOCTYPE a [<!ENTITY a "${'x'.repeat(100_000)}">]><a>${'&a;'.repeat(1000)}</a>`, /too large/],
    ['<a>'.repeat(1001), /nested too deeply/],
  ])('refuses bad input: %#', (xml, message) => expect(() => parseXml(xml)).toThrow(message))
})
