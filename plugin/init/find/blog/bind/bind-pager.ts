import { classesOf, getAttr } from '../../../../tree/attributes.js'
import { joined, toExpr, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { hintsOf, isTag, wordsIn } from '../../theme/parts.js'
import { RuleList } from '../../theme/rule-list.js'
import type { Control, Pager } from '../find/pager.js'

const STATES = ['aria-disabled', 'disabled', 'tabindex']

/** Adds the rules that make a pager lead through the pages of a list, in both directions. */
export function bindPager({ root, older, newer, numbers, spare, position }: Pager, rules: RuleList): void {
  rules.remove(...spare)
  if (position) rules.add(position, js`content(${joined(['Page ', js`page.number`, ' of ', js`page.count`])})`)
  if (numbers.length === 0 && !(older && newer)) return bindOneWay((older ?? newer)!, rules)
  for (const control of [newer, older].filter((each) => each !== undefined)) {
    const url = control === newer ? js`page.prev` : js`page.next`
    leadTo(control, url, rules)
    rules.keepIf(control.item, url)
  }
  if (numbers.length > 0) bindNumbers(numbers, rules)
  rules.keepIf(root, js`page.count > 1`)
}

/** Adds the rules for a pager on a page that shows only the newest posts: it leads to the list. */
export function bindPagerToList(pager: Pager, url: string, rules: RuleList): void {
  const { root, older, newer, numbers, spare, position } = pager
  if (!older) return rules.remove(root)
  leadTo(older, toExpr(url), rules)
  rules.remove(...[spare, position ?? [], newer?.item ?? [], numbers.map(({ item }) => item)].flat())
}

function leadTo({ item, link }: Control, url: Expr, rules: RuleList, label?: Expr): void {
  if (isTag(link, 'li')) return rules.add(link, js`content(h('a', { href: ${url} }, ${label ?? wordsIn(link)}))`)
  if (!isTag(link, 'a')) rules.add(link, js`rename('a')`)
  rules.add(link, ...(label ? [js`content(${label})`] : []), js`setAttr('href', ${url})`)
  for (const part of new Set([item, link])) {
    const classes = classesOf(part.node).filter((name) => /disabled|inactive/.test(name) && !name.includes(':'))
    const states = STATES.filter((name) => getAttr(part.node, name) !== undefined)
    if (classes.length > 0) rules.add(part, js`removeClass(...${classes})`)
    if (states.length > 0) rules.add(part, js`removeAttr(...${states})`)
  }
}

/** The theme's one button serves for both directions. */
function bindOneWay(control: Control, rules: RuleList): void {
  const words = /^older\b/i.test(wordsIn(control.link)) ? wordsIn(control.link) : 'Older posts →'
  const newer = words.replace(/older/i, 'Newer').replace(/^(.*?)\s*[→»›>]+$/, '← $1')
  const isOwn = words === wordsIn(control.link) && !isTag(control.link, 'li')
  const inner = new RuleList(control.item)
  leadTo(control, js`link.url`, inner, js`link.label`)
  inner.add(control.item, js`index > 0 && setAttr('style', 'margin-inline-start: 1em')`)
  const links = js`pagerLinks(page, ${newer}, ${isOwn ? js`keep` : words})`
  rules.add(control.item, js`repeat(${links}, (link, index) => ${inner.rules()})`)
}

/** The sample of the current page shows the classes that mark it. If none says so, it is the first. */
function bindNumbers(numbers: readonly Control[], rules: RuleList): void {
  const isMarked = ({ item, link }: Control): boolean =>
    !isTag(link, 'a') || [item, link].some((each) => /\b(?:active|current|selected)\b(?!:)/.test(hintsOf(each)))
  const current = numbers.find(isMarked) ?? numbers[0]!
  const pattern = numbers.find((each) => each !== current) ?? current
  const inner = new RuleList(pattern.item)
  leadTo(pattern, js`each.url`, inner, js`each.number`)
  if (getAttr(pattern.link.node, 'aria-label'))
    inner.add(pattern.link, js`setAttr('aria-label', ${joined(['Page ', js`each.number`])})`)
  for (const key of pattern.item === pattern.link ? (['link'] as const) : (['item', 'link'] as const)) {
    const marks = classesOf(current[key].node).filter((name) => !classesOf(pattern[key].node).includes(name))
    if (marks[0] || key === 'link')
      inner.add(pattern[key], js`markCurrent(page.url, ...${marks[0] ? [marks.join(' ')] : []})`)
  }
  const items = numbers.map(({ item }) => item)
  rules.remove(...items.slice(0, numbers.indexOf(pattern)))
  rules.add(items.slice(numbers.indexOf(pattern)), js`repeat(pagesAround(page, 5), (each) => ${inner.rules()})`)
}
