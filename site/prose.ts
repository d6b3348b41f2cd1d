import { addClass, at, content, element, getAttr, h, pipe, remove, replace, setAttr, template, wrap } from 'creasework'
import type { Element, Rules, Use } from 'creasework'
import chapter from '../layouts/chapter.html'

/** The manual names a block's file in a bare word after its language, which GitHub hides. */
function titleOf(pre: Element): string | undefined {
  const [code] = pipe(pre, at('code')) as Element[]
  const meta = (code?.data as { meta?: string } | undefined)?.meta ?? ''
  return getAttr(pre, 'data-title') ?? /^[\w./-]+(?= |$)/.exec(meta)?.[0]
}

const code = template(chapter, '.code', (pre: Element) => [
  ['figcaption', titleOf(pre) ? content(titleOf(pre)) : remove()],
  ['pre', replace(pre)],
])

const callout = template(chapter, '.callout', ({ attrs, children }: Use) => [
  ['.callout', setAttr('data-kind', attrs.kind)],
  ['.callout-title', content(attrs.title)],
  ['.callout > div', content(children)],
])

/** Formulas and diagrams come as `<pre>` too, for a script to draw. */
const DRAWN = '.mermaid, :has(> .language-mermaid, > .language-math)'

/** What Markdown can call by name. */
export const components = { callout }

/** For a body: framed code, headings that link to themselves, and tables that scroll by keyboard. */
export const rules: Rules = [
  [`pre:not(${DRAWN})`, element(code)],
  [
    ':is(h2, h3):not(:has(a))',
    element((old) => content(h('a.anchor', { href: `#${old.properties.id}` }, old.children))(old)),
  ],
  ['table', wrap('div'), addClass('scrolls'), setAttr('tabindex', 0)],
]
