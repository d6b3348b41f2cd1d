import type { Element, RootContent } from 'hast'
import { classesOf, withAttribute } from '../../tree/attributes.js'
import { childrenOf, withChildren } from '../../tree/children.js'
import { h } from '../../tree/h.js'
import { textOf } from '../../tree/text-of.js'
import type { BuiltIns } from '../../body/components/component.js'
import type { Heading } from '../../body/headings.js'
import { contentsOf } from '../shared/contents.js'
import { fieldsOf } from '../shared/values.js'
import type { Config } from './config.js'

/** For each mark of a line of code: its classes, and an element that shows it with no stylesheet. */
const LINE_MARKS: Record<string, [classes: string, tagName?: string]> = {
  added: ['diff add', 'ins'],
  removed: ['diff remove', 'del'],
  highlight: ['highlighted'],
  focus: ['focused'],
  error: ['highlighted error'],
  warning: ['highlighted warning'],
}

const beingListed = new WeakSet<object>()

/** The components and containers that every VitePress site has. */
export function builtInsFor({ fields }: Config): BuiltIns {
  const { level } = fieldsOf(fieldsOf(fields.markdown).toc)
  const depths: unknown[] = Array.isArray(level) ? level : [2, 3]
  return {
    Badge: ({ attrs, children }) => ({
      ...h('span.badge', { 'data-kind': attrs.type ?? 'tip' }, children.length > 0 ? children : attrs.text),
      data: { isAside: true },
    }),
    ClientOnly: ({ children }) => children,
    template: ({ attrs, children }) => (attrs.slot ? h('div', { slot: attrs.slot }, children) : children),
    raw: ({ children }) => h('div.vp-raw', children),
    'v-pre': ({ children }) => h('div', children),
    toc: ({ entry }) => {
      const headings = headingsOf(entry as unknown as { headings: Heading[] })
      return h('nav.table-of-contents', contentsOf(headings.filter(({ depth }) => depths.includes(depth))))
    },
    'code-block': ({ attrs, children }) =>
      children.map((node) => (node.type === 'element' ? marked(node, attrs) : node)),
  }
}

/** In a comment or a script, `[[toc]]` runs while the body is being read, and asking for the headings reads it again. */
function headingsOf(entry: { headings: Heading[] }): Heading[] {
  if (beingListed.has(entry)) return []
  beingListed.add(entry)
  try {
    return entry.headings
  } finally {
    beingListed.delete(entry)
  }
}

function marked(pre: Element, attrs: Record<string, string>): Element {
  const [code] = childrenOf(pre)
  if (code?.type !== 'element') return pre
  let number = 0
  const lines = linesOf(code).map((line) => {
    if (line.type !== 'element') return line
    const own = String(++number)
    const marks = Object.entries(LINE_MARKS).filter(([name]) => attrs[name]?.split(',').includes(own))
    return marks.reduce((span, [, [classes, tagName]]) => {
      const made = withAttribute(span, 'class', [...classesOf(span), classes].join(' '))
      return tagName ? withChildren(made, [h(tagName, childrenOf(span))]) : made
    }, line)
  })
  return withAttribute(withChildren(pre, [withChildren(code, lines)]), 'data-line-numbers', attrs.start)
}

/** Code that is highlighted has a span for each line already. */
function linesOf(code: Element): readonly RootContent[] {
  if (childrenOf(code).some(({ type }) => type === 'element')) return childrenOf(code)
  const lines = textOf(code).replace(/\n$/, '').split('\n')
  return lines.flatMap((line) => [h('span.line', line), { type: 'text', value: '\n' } as const])
}
