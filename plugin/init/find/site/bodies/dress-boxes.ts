import { isElement } from '../../../../tree/content.js'
import { parseHtml } from '../../../../tree/html/parse-html.js'
import { named } from '../../../plan/expression.js'
import { boxParts } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { Stock, type Example } from '../induce/scope.js'
import { isFilled, lettersIn, markupOf, piecesOf, tagsIn, type Piece } from '../tags.js'
import { CHILDREN, withSlotFor, type BuiltBody } from './built-body.js'
import { PARTS, type BodyParts, type Dressing } from './part.js'

/** The boxes that our dialects make, and how to select them. */
const BOXES = Object.entries({ callout: 'aside.callout', disclosure: 'details[data-kind]' })
const TITLE = { name: 'title', content: js`title ?? null` }
const TABS_SAMPLE = `<div class="tabbed-set tabbed-alternate"><input type="radio" id="tab" checked>
<div class="tabbed-labels"><label for="tab">A tab</label></div>
<div class="tabbed-content"><div class="tabbed-block"><p>Some words</p></div></div></div>`
const TAB_ID = js`\`__tabbed_\${set}_\${index + 1}\``
const TABS = js`template(${named(PARTS)}, '.tabbed-set', (set: number, tabs: BoxParts[]) => [
  ['input', repeat(tabs, (_, index) => [[':scope', setAttr({ name: \`__tabbed_\${set}\`, id: ${TAB_ID}, checked: index === 0 })]])],
  ['label', repeat(tabs, ({ title }, index) => [[':scope', content(title ?? null), setAttr('for', ${TAB_ID})]])],
  ['.tabbed-block', repeat(tabs, ({ children }) => [[':scope', content(children)]])],
])`

/** The old markup of callouts and disclosures, and that of PyMdown's tabs. */
export function dressBoxes(plan: SitePlan, parts: BodyParts, bodies: readonly BuiltBody[]): Dressing[] {
  const scope = new Stock(plan).shows('kind', js`kind`).asks([js`isOpen`, js`title`])
  const boxes = BOXES.flatMap(([name, selector]): Dressing[] => {
    const examples = bodies.flatMap((body) => examplesIn(body, selector))
    const value = parts.learn(examples, scope, name, 'BoxParts')
    const make = value && plan.define(name, { module: 'prose', value })
    return make ? [[`${name}s`, js`[${selector}, element((box) => ${make}(boxParts(box)))]`]] : []
  })
  if (!bodies.some(({ old }) => tagsIn(old, '.tabbed-labels')[0])) return boxes
  parts.samples.push(piecesOf(parseHtml(TABS_SAMPLE).children).find(isElement)!)
  return [...boxes, ['tabs', js`['div.tabs', fillTabs(${plan.define('tabSet', { module: 'prose', value: TABS })})]`]]
}

function examplesIn({ ours, old }: BuiltBody, selector: string): Example<Piece[]>[] {
  const own = tagsIn(ours, selector)
  if (own.length === 0) return []
  const candidates = tagsIn(old, 'div, aside, details, section, blockquote')
  const byWords = new Map(candidates.toReversed().map((tag) => [lettersIn([tag]), tag]))
  return own.flatMap((box) => {
    const subject = { ...boxParts(box) }
    const children = (subject.children as Piece[]).filter(isFilled)
    // Code and the like have markup of their own in the old page, which hides where they start.
    const isClear = [children[0], children.at(-1)].every((child) => isElement(child) && child.tagName === 'p')
    const theirs = isClear ? byWords.get(lettersIn([box])) : undefined
    const titled = theirs && subject.title ? withSlotFor(theirs, subject.title as Piece[], TITLE)?.tag : theirs
    const built = titled && withSlotFor(titled, children, CHILDREN)?.tag
    return built && markupOf([theirs!]) !== markupOf([box]) ? { built: [built], subject } : []
  })
}
