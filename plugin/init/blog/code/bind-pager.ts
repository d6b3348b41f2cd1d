import { classesOf, getAttr } from '../../../tree/attributes.js'
import { quote } from '../../code/literals.js'
import type { Control, Pager } from '../find/pager.js'
import { best, groupsOf, hintsOf, isTag, signatureOf, wordsIn, type Part } from '../find/parts.js'
import { repeatCode, RuleList } from './rule-list.js'

const STATES = ['aria-disabled', 'disabled', 'tabindex']

/** Adds the rules that make a pager lead through the pages of a list, in both directions. */
export function bindPager({ root, older, newer, numbers, spare, position }: Pager, rules: RuleList): void {
  for (const part of spare) rules.add(part, 'remove()')
  if (position) rules.add(position, 'content(`Page ${page.number} of ${page.count}`)')
  if (numbers.length === 0 && !(older && newer)) return bindOneWay((older ?? newer)!, rules)
  for (const [control, url] of [
    [newer, 'page.prev'],
    [older, 'page.next'],
  ] as const) {
    if (!control) continue
    leadTo(control, url, rules)
    rules.add(control.item, `!${url} && remove()`)
  }
  if (numbers.length > 0) bindNumbers(numbers, rules)
  if (![older, newer, ...numbers].some((each) => each?.item === root)) rules.add(root, 'page.count === 1 && remove()')
}

/** Adds the rules for a pager on a page that shows only the newest posts: it leads to the list. */
export function bindPagerToList(
  { root, older, newer, numbers, spare, position }: Pager,
  url: string,
  rules: RuleList,
): void {
  if (!older) return rules.add(root, 'remove()')
  leadTo(older, quote(url), rules)
  const rest = [...spare, position ?? [], newer?.item ?? [], numbers.map(({ item }) => item)].flat()
  for (const part of rest) rules.add(part, 'remove()')
}

function leadTo({ item, link }: Control, url: string, rules: RuleList): void {
  if (isTag(link, 'li')) return rules.add(link, `content(h('a', { href: ${url} }, ${quote(wordsIn(link))}))`)
  if (!isTag(link, 'a')) rules.add(link, "rename('a')")
  rules.add(link, `setAttr('href', ${url})`)
  for (const part of new Set([item, link])) {
    const classes = classesOf(part.node).filter((name) => /disabled|inactive/.test(name) && !name.includes(':'))
    const states = STATES.filter((name) => getAttr(part.node, name) !== undefined)
    if (classes.length > 0) rules.add(part, `removeClass(${classes.map(quote).join(', ')})`)
    if (states.length > 0) rules.add(part, `removeAttr(${states.map(quote).join(', ')})`)
  }
}

/** The theme's one button serves for both directions. */
function bindOneWay(control: Control, rules: RuleList): void {
  const words = wordsIn(control.link)
  const isOlder = /^older\b/i.test(words)
  const newer = isOlder ? words.replace(/older/i, 'Newer').replace(/^(.*?)\s*[→»›>]+$/, '← $1') : '← Newer posts'
  const inner = new RuleList(control.item)
  inner.add(control.link, 'content(link.label)')
  leadTo(control, 'link.url', inner)
  inner.add(control.item, "index > 0 && setAttr('style', 'margin-inline-start: 1em')")
  const links = `pagerLinks(page, ${quote(newer)}, ${quote(isOlder ? words : 'Older posts →')})`
  rules.add(control.item, repeatCode(links, 'link, index', inner.code()))
}

function bindNumbers(numbers: readonly Control[], rules: RuleList): void {
  const isMarked = ({ item, link }: Control): boolean =>
    !isTag(link, 'a') || [item, link].some((each) => /\b(?:active|current|selected)\b(?!:)/.test(hintsOf(each)))
  const kinds = groupsOf(numbers, ({ item, link }) => signatureOf(item) + signatureOf(link))
  const current = numbers.find(isMarked) ?? (kinds.length > 1 ? best(kinds, (kind) => -kind.length)![0] : undefined)
  const pattern = numbers.find((each) => each !== current) ?? current!
  const inner = new RuleList(pattern.item)
  inner.add(pattern.link, 'content(number)')
  if (isTag(pattern.link, 'li')) inner.add(pattern.link, "content(h('a', { href: url }, number))")
  else leadTo(pattern, 'url', inner)
  inner.add(pattern.link, "setAttr('aria-current', url === page.url && 'page')")
  if (getAttr(pattern.link.node, 'aria-label')) inner.add(pattern.link, "setAttr('aria-label', `Page ${number}`)")
  for (const key of ['item', 'link'] as const) if (current) markCurrent(pattern[key], current[key], inner)
  const items = numbers.map(({ item }) => item)
  rules.add(items.slice(0, numbers.indexOf(pattern)), 'remove()')
  rules.add(items.slice(numbers.indexOf(pattern)), repeatCode('page.near', '{ number, url }', inner.code()))
}

function markCurrent(plain: Part, current: Part, rules: RuleList): void {
  const [usual, marked] = [classesOf(plain.node), classesOf(current.node)]
  const added = marked.filter((name) => !usual.includes(name))
  // A link keeps the looks of one, unless the sample's current item has others in their place.
  const removed = isTag(current, 'a') ? usual.filter((name) => !marked.includes(name)) : []
  if (added.length > 0) rules.add(plain, `url === page.url && addClass(${added.map(quote).join(', ')})`)
  if (removed.length > 0) rules.add(plain, `url === page.url && removeClass(${removed.map(quote).join(', ')})`)
}
