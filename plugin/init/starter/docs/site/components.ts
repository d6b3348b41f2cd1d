import { append, content, element, getAttr, h, pipe, remove, replace, setAttr, template, transform } from 'creasework'
import type { Component, Content, Element, Rules, Step, Use } from 'creasework'
import parts from '../layouts/components.html'

const callout = template(parts, '.callout', ({ attrs, children }: Use) => [
  ['.callout', setAttr('data-kind', attrs.kind)],
  ['.callout-title', content(attrs.title)],
  ['.callout-body', content(children)],
])

const tabs = template(parts, '.tabs', (panels: Content) => [
  ['.tabs', append(panels)],
  ['.tab', remove()],
])

const tab = template(parts, '.tab:last-child', (label: string, body: Content) => [
  ['.tab-label', content(label)],
  ['.tab-body', content(body)],
])

const code = template(parts, '.code', (pre: Element) => [
  ['figcaption', getAttr(pre, 'data-title') ? content(getAttr(pre, 'data-title')) : remove()],
  ['pre', replace(pre)],
])

/** An element of the mock-up, around other content. */
const box = (selector: string) => template(parts, selector, (inner: Content) => [[':scope', content(inner)]])
const [steps, badge, table] = [box('.steps'), box('.badge'), box('.table')]

const codeTab = (pre: Element) => tab(getAttr(pre, 'data-title') ?? 'Code', pipe(pre, setAttr('data-title', null)))

/** Gives a tab an id, and its end another, by which the search knows what is in it and leads there. */
const markTab: Step = (items, place) => {
  const id = `Tab-${place ? place.matches.indexOf(place.original) + 1 : 1}`
  return pipe(items, setAttr('id', id), append(h('span', { id: `${id}-end` })))
}

const linkToSelf = (heading: Element) =>
  pipe(heading, content(h('a.anchor', { href: `#${getAttr(heading, 'id')}` }, heading.children)))

/** Formulas and diagrams come as `<pre>` too, for a script to draw. */
const DRAWN = '.mermaid, :has(> .language-mermaid, > .language-math)'

/** What Markdown can call by name, as in `:::steps`. */
export const components: Record<string, Component> = {
  callout,
  tabs: ({ children }) => tabs(children),
  tab: ({ args, children }) => tab(args.join(' ') || 'Tab', children),
  'code-group': ({ children }) => tabs(transform(children, [['pre', element(codeTab)]])),
  steps: ({ children }) => steps(children),
  badge: ({ children }) => badge(children),
}

/** What happens to plain Markdown: code gets a box, a wide table scrolls, and a heading links to itself. */
export const rules: Rules = [
  [`pre:not(${DRAWN})`, element(code)],
  ['.tab', markTab],
  ['table', element(table)],
  [':is(h2, h3, h4):not(:has(a))', element(linkToSelf)],
]
