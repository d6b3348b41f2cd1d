import type { Entry } from '../../../../content/entries/entry.js'
import type { NavigationItem } from '../../../../content/entries/navigation-items.js'
import type { NestedHeading } from '../../../../content/entries/nest-headings.js'
import type { Term } from '../../../../content/entries/taxonomy.js'
import { joined, named, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { known, OPTIONAL, Stock, WEAK, type Marks } from '../induce/scope.js'
import { squash } from '../tags.js'
import { dateFacts } from './date-facts.js'

/** The least and the greatest depth of the headings that an outline is likely to show. */
const OUTLINES = ['2-3', '1-6', '2-6', '1-4', '2-4', '1-3', '1-2', '2-2'].map((range) => range.split('-').map(Number))

/** Adds some terms, in the orders that themes show them in. `isOwn` says that they are one entry's. */
export function addTerms(stock: Stock, terms: Expr, language: Expr, isOwn = false): void {
  const [{ plan }, count] = [stock, js`term.items.length`]
  const own = new Stock(plan)
    .shows('name', [js`term.name`, js`capitalised(term.name)`, ...(isOwn ? [js`term.typed`] : [])])
    .shows('slug', js`term.slug`)
    .shows('term url', js`term.url`)
    .shows('count', count, { cue: /\d/ })
    .asks(js`${count} > 1`, { about: count })
  own.fits.push((texts) => dateFacts(plan, js`term.items[0]?.date`, texts, language))
  const scope = { ...own, key: known<string>(plan, js`term.url`) }
  const orders = isOwn
    ? [js`a.slug.localeCompare(b.slug)`, js`timeOf(a.items.at(-1)) - timeOf(b.items.at(-1))`]
    : [js`b.items.length - a.items.length`, js`timeOf(b.items[0]) - timeOf(a.items[0])`]
  const mostMore = isOwn ? 30 : undefined
  for (const list of [terms, ...orders.map((order) => js`${terms}.toSorted((a, b) => ${order})`)]) {
    const doubt = isOwn && list !== terms ? "the order of an entry's tags" : undefined
    const traits = { variable: 'term', scope, mayBeLone: isOwn, doubt }
    stock.repeats<Term<Entry>>(list, traits, ({ url, name }) => ({ url, title: name, isAlone: true, mostMore }))
  }
}

/** Adds the words of a field that is a list, or its lines of Markdown. */
export function addWords(stock: Stock, field: Expr, isMarkdown: boolean): void {
  const scope = new Stock(stock.plan).shows('word', [js`word`, js`capitalised(word)`, js`slugify(word)`])
  const inside = isMarkdown ? { name: 'line', content: js`lineOf(word)` } : undefined
  stock.repeats<string>(js`${field} ?? []`, { variable: 'word', scope, isField: true, inside }, (word) => ({
    title: isMarkdown ? stock.plan.valueOf(js`textOf(lineOf(word))`, { word }) : word,
  }))
}

/** Adds a page's entries by year, and those of a year by month. `addEntries` adds the list that a group holds. */
export function addGroups(stock: Stock, addEntries: (group: Stock, items: Expr) => void): void {
  const { plan } = stock
  const [year, month] = ['year', 'month'].map((unit) =>
    new Stock(plan).shows(unit, js`${named(unit)}.name`).shows('count', js`${named(unit)}.items.length`, WEAK),
  )
  month!.shows('year', js`year.name`)
  for (const all of [js`page.all ?? []`, ...(plan.definitions.has('posts') ? [named('posts')] : [])])
    year!.shows('count', js`${all}.filter(({ date }) => dateAs(date, 'YYYY') === year.name).length`, WEAK)
  const marksOf = ({ name, items }: Term<Entry>): Marks => ({ title: name, lastUrl: items.at(-1)!.url })
  const add = (outer: Stock, groups: Expr, variable: string, own: Stock): void => {
    addEntries(own, js`${named(variable)}.items`)
    const scope = { ...own, key: known<string>(plan, joined([js`page.url`, '#', js`${named(variable)}.name`])) }
    outer.repeats(groups, { variable, scope }, marksOf)
  }
  add(year!, js`byDate(year.items, 'MMMM')`, 'month', month!)
  add(stock, js`byDate(page.items, 'YYYY')`, 'year', year!)
}

/** Adds the months or the years in which there are posts, as a sidebar has them. */
export function addPeriods(stock: Stock, posts: Expr): void {
  const scope = new Stock(stock.plan)
    .shows('period', [js`period.name`, js`dateAs(period.items[0].date, 'YYYY/MM')`])
    .shows('count', js`period.items.length`, { cue: /\(\d+\)/ })
  const lists = [js`byDate(${posts}, 'MMMM YYYY')`, js`byDate(${posts}, 'YYYY')`]
  stock.repeats<Term<Entry>>(lists, { variable: 'period', scope }, ({ name }) => ({ title: name, mostMore: 4 }))
}

/** Adds the numbers of a pager: all of them, or those around the current one. */
export function addPagers(stock: Stock): void {
  const scope = new Stock(stock.plan).shows('number', js`numbered.number`).shows('page url', js`numbered.url`)
  scope.asks([js`numbered.url === page.url`, js`numbered.url === ''`])
  const pagers = [[], [7], [5], [3]].map((size) => js`pagesAround(page, ...${size})`)
  pagers.push(js`pagesWithGaps(page, 1)`, js`pagesWithGaps(page, 2)`)
  const traits = { variable: 'numbered', scope, mayDiffer: true }
  stock.repeats<{ number: number }>(pagers, traits, ({ number }) => ({ label: squash(String(number)) }))
}

/** Adds the outlines of an entry's headings, or with a `test`, none where that fails. It gives them. */
export function addOutlines(stock: Stock, entry: Expr, test?: Expr): Expr[] {
  const scope = new Stock(stock.plan).shows('title', js`heading.text`).shows('anchor', js`heading.id`)
  scope.shows('number', js`heading.number`, WEAK).shows('depth', js`heading.depth`, WEAK)
  scope.asks([js`heading.children.length > 0`, js`heading.id`])
  const outlines = [
    js`outlineOfSections(${entry})`,
    ...OUTLINES.map((range) => js`outlineOf(${entry}, ...${range})`),
    // Hugo has an empty item for each level that is skipped.
    ...OUTLINES.slice(0, -1).map((range) => js`outlineOf(${entry}, ...${range}, true)`),
    js`outlineOf(${entry}, 1, 6)[0]?.children ?? []`,
  ]
  const marksOf = ({ id, depth, text, children: [first] }: NestedHeading): Marks => ({
    url: id ? `#${id}` : first && marksOf(first).url,
    // A link to the page itself has the words of its main heading too.
    title: depth > 1 ? text : undefined,
  })
  const shown = outlines.map((each) => (test ? js`${test} ? ${each} : []` : each))
  stock.repeats(shown, { variable: 'heading', scope, nesting: 'alike' }, marksOf)
  return outlines
}

/** Adds the site's nested menu. Its current item may hold the page's outline. */
export function addNavigation(stock: Stock): void {
  const isCurrent = js`item.url === page.url`
  const scope = new Stock(stock.plan)
    .shows('title', js`item.title`)
    .shows('page url', [js`item.url`, js`firstUrlIn(item)`], OPTIONAL)
    .shows('place', [js`path.join('_')`, js`path.join('-')`, js`path.length`], WEAK)
    .asks([isCurrent, js`sidebar.trail(page.url).includes(item)`, js`path.length === 1`])
  scope.asks(addOutlines(scope, js`page.entry`, isCurrent).map((each) => js`${each}.length > 0`))
  const marksOf = ({ title, url, children }: NavigationItem): Marks => ({ title, url: children[0] ? undefined : url })
  stock.repeats(js`sidebar.items`, { variable: 'item', scope, nesting: 'sections' }, marksOf)
}
