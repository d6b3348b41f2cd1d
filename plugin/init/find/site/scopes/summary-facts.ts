import type { RootContent } from 'hast'
import { withBodiesParsed } from '../../../../select/outline.js'
import { rootOf } from '../../../../tree/children.js'
import { isElement, toNodes } from '../../../../tree/content.js'
import { byCount, commonest } from '../../../../tree/counting.js'
import type { Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { ELLIPSIS, known, Stock, WEAK, type Fact, type Texts } from '../induce/scope.js'

const SHORTEST_CUT = 40

/** Adds the ways to show an entry's text, or its start. `fields` are those of its front matter that hold text. */
export function addSummaries(stock: Stock, entry: Expr, fields: string[], body: Partial<Fact>, dialect?: string): void {
  const markup = (name: string, expr: Expr, traits?: Partial<Fact>): Stock =>
    stock.shows(name, expr, { isMarkup: true, elementsOf: known(stock.plan, expr, elementsIn).read, ...traits })
  const [excerpt, opening] = [js`${entry}.excerpt`, js`openingOf(${entry})`]
  const texts = [js`textOf(${excerpt})`, js`textOf(${opening}).trim()`]
  stock.shows('summary', texts, { ...WEAK, isSummary: true })
  markup('summary', excerpt, { isSummary: true })
  // While all posts are short, the two read alike. Hugo's lists mostly show the opening, and others' the body.
  if (dialect !== 'hugo') markup('body', js`${entry}.body`, body)
  markup('summary', opening, { isSummary: true })
  if (dialect === 'hugo') markup('body', js`${entry}.body`, body)
  // A summary may give way to a field, where an entry has that.
  for (const name of fields.filter((each) => /^(?:summary|description|excerpt)$/.test(each))) {
    const field = js`${entry}.data[${name}]`
    for (const text of texts) stock.shows('summary', js`${field} || ${text}`, WEAK)
    for (const start of [excerpt, opening])
      for (const expr of [js`${field} || ${start}`, js`${field} ? h('p', ${field}) : ${start}`]) markup('summary', expr)
  }
}

/** The start of an entry's text, cut at the number of words or of letters that several of some texts have. */
export function cutFacts(plan: SitePlan, entry: Expr, shown: Texts): Fact[] {
  const more = commonest(shown.map(({ built }) => ELLIPSIS.exec(built)?.[0]))
  const all = new Set(shown.map(({ built }) => built.replace(ELLIPSIS, '')))
  const cut = [...all].filter(({ length }) => length >= (more ? SHORTEST_CUT / 2 : SHORTEST_CUT))
  const longest = Math.max(0, ...cut.map(({ length }) => length))
  const usual = (sizes: number[]): number[] =>
    byCount(sizes).flatMap(([size, times]) => (times > 1 && times >= cut.length / 3 ? size : []))
  // Where no word is cut, the texts end a little short of a round number.
  const counts = {
    'whole words': more && cut.length > 1 ? [50, 10].map((step) => Math.ceil(longest / step) * step) : [],
    words: usual(cut.map((text) => text.split(' ').length)),
    letters: usual(cut.map(({ length }) => length)),
  }
  const exprs = Object.entries(counts)
    .flatMap(([unit, sizes]) => sizes.map((count) => [count, unit]))
    .flatMap((way) => (more ? [[...way, more], way] : [way]))
    .flatMap((way) => ['body', 'excerpt'].map((text) => js`startOf(${entry}[${text}], ...${way})`))
  return new Stock(plan).shows('summary', exprs, WEAK).facts
}

function elementsIn(value: unknown): number {
  const { children } = withBodiesParsed(rootOf(toNodes(value as RootContent) as RootContent[]))
  return Math.min(2, children.filter(isElement).flatMap((node) => [node, ...node.children.filter(isElement)]).length)
}
