import * as c from 'creasework'
import fc from 'fast-check'
import { selectAll } from 'hast-util-select'
import { toHtml } from 'hast-util-to-html'
import { expect, test } from 'vitest'

// The naive renderer: it clones the layout for each page, matches every selector anew, and walks every node.
function naive(layout, rules) {
  const tree = structuredClone(layout)
  const matches = rules.map(([selector]) => new Set(selectAll(selector, tree)))
  const visit = (node, siblings) => {
    if (node.type === 'text') return [node]
    const inner = { ...node, children: node.children.flatMap((child) => visit(child, node.children)) }
    return rules.reduce(
      (nodes, [, [name, value]], index) => {
        if (!matches[index].has(node)) return nodes
        const isFirst = siblings.find((each) => matches[index].has(each)) === node
        return nodes.length === 0 ? nodes : NAIVE[name](nodes, value, isFirst)
      },
      [inner],
    )
  }
  return toHtml(visit(tree, []), { characterReferences: { useNamedReferences: true } })
}

const text = (value) => ({ type: 'text', value })
const onElements = (map) => (nodes, value) =>
  nodes.flatMap((node) => (node.type === 'element' ? map(node, value) : node))
const titled = onElements((node, title) => ({ ...node, properties: { ...node.properties, title } }))
const NAIVE = {
  content: onElements((node, value) => ({ ...node, children: [text(value)] })),
  append: onElements((node, value) => ({ ...node, children: [...node.children, text(value)] })),
  prepend: onElements((node, value) => ({ ...node, children: [text(value), ...node.children] })),
  rename: onElements((node) => ({ ...node, tagName: 'em' })),
  setAttr: titled,
  remove: () => [],
  wrap: (nodes) => [{ type: 'element', tagName: 'section', properties: {}, children: nodes }],
  repeat: (nodes, value, isFirst) => (isFirst ? [...value].flatMap(() => nodes) : []),
}
const FAST = {
  content: c.content,
  append: c.append,
  prepend: c.prepend,
  rename: () => c.rename('em'),
  setAttr: (value) => c.setAttr('title', value),
  remove: c.remove,
  wrap: () => c.wrap('section'),
  repeat: (value) => c.repeat([...value], () => []),
}

const { markup } = fc.letrec((tie) => ({
  markup: fc
    .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom('x', 'a &amp; b'), tie('element'), tie('element')), {
      maxLength: 4,
    })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(fc.constantFrom('div', 'span', 'ul'), fc.constantFrom('', ' class="a"', ' class="a b"'), tie('markup'))
    .map(([tag, attributes, inner]) => `<${tag}${attributes}>${inner}</${tag}>`),
}))
const selector = fc.constantFrom(
  'div',
  'span',
  '.a',
  '.b',
  'ul > *',
  'div span',
  '.a + *',
  'div :first-child',
  'span, ul',
  ':not(.a)',
)
const value = fc.constantFrom('v', 'a<b', '&&&')

test('the cached renderer and a naive walk give the same HTML, page after page', () => {
  const plan = fc.array(fc.tuple(selector, fc.constantFrom(...Object.keys(FAST))), { maxLength: 5 })
  fc.assert(
    fc.property(markup, plan, fc.array(value, { minLength: 2, maxLength: 3 }), (html, rules, values) => {
      const layout = c.parseHtml(html)
      const page = c.template(layout, (each) => rules.map(([where, name]) => [c.optional(where), FAST[name](each)]))
      for (const each of values) {
        const expected = naive(
          layout,
          rules.map(([where, name]) => [where, [name, each]]),
        )
        expect(c.toHtml(page(each)).replaceAll(/(?<=title="a)&lt;/g, '<')).toBe(expected)
      }
    }),
    { seed: 1, numRuns: 600 },
  )
})

test('within(rules) on every top element is the same as those rules at the top', () => {
  const rules = fc.array(
    fc.tuple(fc.constantFrom('main div', 'main .a', 'main ul > *'), fc.constantFrom(...Object.keys(FAST)), value),
    { maxLength: 4 },
  )
  fc.assert(
    fc.property(markup, rules, (html, plan) => {
      const made = plan.map(([where, name, each]) => [where, FAST[name](each)])
      const layout = c.parseHtml(`<main>${html}</main>`)
      const nested = c.transform(layout, [['main', c.addClass('m'), c.within(made)]])
      expect(c.toHtml(nested)).toBe(c.toHtml(c.transform(layout, [...made, ['main', c.addClass('m')]])))
    }),
    { seed: 2, numRuns: 300 },
  )
})
