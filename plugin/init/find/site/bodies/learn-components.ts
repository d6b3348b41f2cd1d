import type { Component, Use } from '../../../../content/entries/collection.js'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { byCount, grouped } from '../../../../tree/counting.js'
import { h } from '../../../../tree/h.js'
import { parseHtml } from '../../../../tree/html/parse-html.js'
import { counted } from '../../../../vite/terminal.js'
import { holdsPart, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SiteContent } from '../entries/site-content.js'
import { OPTIONAL, Stock, type Fact } from '../induce/scope.js'
import { groupOf, isFilled, lettersIn, piecesOf, tagsIn, textIn, type Piece } from '../tags.js'
import { CHILDREN, nameOfFirst, withSlotFor, type BuiltBody } from './built-body.js'
import { findUses, PROBE } from './find-uses.js'
import type { BodyParts } from './part.js'

/** A shortcode of the site's own, as a component, and a line about it for the user. */
interface LearnedComponent {
  name: string
  made: Expr
  about: string
}

/** One use, and what the old generator made of it. */
interface Rendering {
  call: Pick<Use, 'name' | 'attrs' | 'args' | 'text'>
  children: Piece[]
  old: Piece[]
  body: BuiltBody
}

/** What the arguments of some uses are called, and the expression that reads each. */
type Arguments = Map<string, Expr>

const UNWRAPPED_CHILDREN = { name: 'children', content: js`transform(children, [['p', unwrap()]])` }

/** A component that shows where it was used, and with what. */
export const probe: Component = ({ name, attrs, args, text, children }) =>
  h(PROBE, { 'data-call': JSON.stringify({ name, attrs, args, text }) }, children)

/** Learns each shortcode from how it was rendered. `bodies` were read with the probe in the place of each. */
export function learnComponents(source: SiteContent, parts: BodyParts, bodies: BuiltBody[]): LearnedComponent[] {
  const renderings = bodies.flatMap((body) =>
    Array.from(findUses(body.ours.children, body.old.children), ([use, old]): Rendering => {
      return { call: JSON.parse(getAttr(use, 'data-call')!) as Rendering['call'], children: use.children, old, body }
    }),
  )
  return [...grouped(renderings, ({ call }) => call.name)].flatMap(([name, all]) => {
    const [given, plain] = [new Map(all.flatMap(({ call }) => argumentsOf(call))), plainFunction(all)]
    const made = plain ?? templateFor(source, parts, all, given)
    if (!made) return []
    const ignored = [...given].flatMap(([label, expr]) => (plain || holdsPart(made, expr) ? [] : label))
    const rest = ignored.length > 0 ? `; it ignores ${ignored.join(', ')}` : ''
    return { name, made, about: `\`${name}\`, from ${counted(all.length, 'use')}${rest}` }
  })
}

/** The function for a shortcode that shows nothing, or only the HTML that it holds. */
function plainFunction(all: readonly Rendering[]): Expr | undefined {
  if (all.every(({ old }) => old.length === 0)) return js`() => null`
  const formOf = (pieces: Piece[]): string => tagsIn(groupOf(pieces)).map(({ tagName }) => tagName) + lettersIn(pieces)
  const isRaw = ({ call: { text }, old }: Rendering): boolean =>
    text.includes('<') && !text.includes('{{') && formOf(piecesOf(parseHtml(text).children)) === formOf(old)
  return all.every(isRaw) ? js`({ text }: Use) => html(text)` : undefined
}

function templateFor(source: SiteContent, parts: BodyParts, all: Rendering[], given: Arguments): Expr | undefined {
  const { plan, output } = source
  const isPlain = ({ children }: Rendering): boolean =>
    children.filter(isFilled).every((each) => !isElement(each) || each.tagName === 'p')
  // Code and the like have markup of their own in the old page, which hides where they start.
  const clear = all.some(isPlain) ? all.filter(isPlain) : all
  const losesParagraphs = clear.every(
    ({ children, old }) => nameOfFirst(children) === 'p' && !tagsIn(groupOf(old), 'p')[0],
  )
  const examples = clear.map(({ call: { attrs, args, text }, children, old, body }) => ({
    subject: { attrs, args, text, children: children.map(textIn).join(''), entry: body.entry, oldPath: body.path },
    built: withSlotFor(groupOf(old), children, losesParagraphs ? UNWRAPPED_CHILDREN : CHILDREN)?.tag.children ?? old,
  }))
  const stock = new Stock(plan)
  for (const [label, expr] of given) stock.shows(label, expr, OPTIONAL)
  for (const { name: label, expr, read } of stock.facts.slice()) {
    // The old page's URLs have been spelled from the root.
    const asUrl: Fact['read'] = (subject) => read(subject) && output.fromRoot(read(subject)!, subject.oldPath as string)
    stock.shows(label, expr, { ...OPTIONAL, read: asUrl }).asks(expr)
    stock.shows(label, js`${expr}?.replace(/^./, (first) => first.toUpperCase())`, OPTIONAL)
    for (const [value, count] of byCount(examples.map(({ subject }) => read(subject))))
      if (count > 1 || /^(?:true|false)$/.test(value)) stock.asks(js`${expr} === ${value}`)
  }
  stock.shows('text', [js`textOf(children)`, js`text`, js`entry.url`, js`entry.data.title`])
  return parts.learn(examples, stock, all[0]!.call.name, 'Use')
}

function argumentsOf({ attrs, args }: Rendering['call']): (readonly [string, Expr])[] {
  return [
    ...Object.keys(attrs).map((key) => [key, js`attrs[${key}]`] as const),
    ...args.map((_, index) => [`argument ${index + 1}`, js`args[${index}]`] as const),
  ]
}
