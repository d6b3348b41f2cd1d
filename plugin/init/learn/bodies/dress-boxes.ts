import { quote } from '../../code/literals.js'
import { classesIn, isFilled, isTag, markupOf, piecesOf, tagsIn, wordsOf, type Piece, type Tag } from '../induce/tag.js'
import { parseHtml } from '../../../tree/html/parse-html.js'
import { withSlotFor, type BuiltBody } from './built-body.js'
import type { Dressing } from './dressing.js'
import { learnPart, valueFact, type Values } from './part.js'

/** The boxes that our dialects make: how to name them and select them, and how to tell one. */
const BOXES: [name: string, selector: string, isOne: (tag: Tag) => boolean][] = [
  ['callout', 'aside.callout', (tag) => tag.name === 'aside' && classesIn(tag).includes('callout')],
  ['details', 'details[data-kind]', (tag) => tag.name === 'details' && 'data-kind' in tag.attrs],
]
const BOX_PARTS = `/** A callout, a disclosure or a tab as Creasework writes it, taken apart. */
function partsOf(box: Element) {
  const title = box.children.find(
    (child): child is Element =>
      child.type === 'element' &&
      /summary|callout-title|tab-label/.test(child.tagName + getAttr(child, 'class')),
  )
  const classes = getAttr(box, 'class')?.replace('callout', '') ?? ''
  return {
    kind: \`\${getAttr(box, 'data-kind')} \${classes.trim()}\`.trim(),
    isOpen: getAttr(box, 'open') !== undefined,
    title: title?.children,
    children: box.children.filter((child) => child !== title),
  }
}

type Box = ReturnType<typeof partsOf>`
const TABS_SAMPLE = `<div class="tabbed-set tabbed-alternate"><input type="radio" id="tab" checked>
<div class="tabbed-labels"><label for="tab">A tab</label></div>
<div class="tabbed-content"><div class="tabbed-block"><p>Some words</p></div></div></div>`
const TABS = `const tabSet = template(parts, '.tabbed-set', (name: string, tabs: Box[]) => [
  [
    'input',
    repeat(tabs, (_, index) => [
      [':scope', setAttr({ name, id: \`\${name}_\${index + 1}\`, checked: index === 0 })],
    ]),
  ],
  [
    'label',
    repeat(tabs, ({ title }, index) => [
      [':scope', content(title ?? null), setAttr('for', \`\${name}_\${index + 1}\`)],
    ]),
  ],
  ['.tabbed-block', repeat(tabs, ({ children }) => [[':scope', content(children)]])],
])

const asTabSet: Step = ([box], place) =>
  tabSet(
    \`__tabbed_\${place!.matches.indexOf(place!.original) + 1}\`,
    (box as Element).children.filter((child) => child.type === 'element').map(partsOf),
  )`

/** The old markup of callouts and disclosures, and that of PyMdown's tabs. */
export function dressBoxes(bodies: readonly BuiltBody[]): Dressing[] {
  const boxes = BOXES.flatMap(([name, selector, isOne]): Dressing | [] => {
    const examples = bodies.flatMap((body) => examplesIn(body, isOne))
    const facts = [valueFact('kind', 'kind', false)]
    const tests = ['isOpen', 'title'].map((code) => ({ code, read: (values: Values) => values[code] !== undefined }))
    const part = learnPart(
      examples,
      { facts, tests },
      { name, members: ['kind', 'isOpen', 'title', 'children'], type: 'Box' },
    )
    if (!part) return []
    return {
      about: name === 'callout' ? 'callouts' : 'disclosures',
      tag: part.tag,
      declarations: (mockUp) => [BOX_PARTS, `const ${name} = ${part.code(mockUp)}`],
      rule: `[${quote(selector)}, element((box) => ${name}(partsOf(box)))]`,
    }
  })
  if (!bodies.some(({ old }) => tagsIn(old).some((tag) => classesIn(tag).includes('tabbed-labels')))) return boxes
  const tag = piecesOf(parseHtml(TABS_SAMPLE).children).find(isTag)
  return [...boxes, { about: 'tabs', tag, declarations: () => [BOX_PARTS, TABS], rule: "['div.tabs', asTabSet]" }]
}

function examplesIn({ ours, old }: BuiltBody, isOne: (tag: Tag) => boolean): { built: Piece[]; subject: Values }[] {
  const own = tagsIn(ours).filter(isOne)
  const candidates =
    own.length > 0 ? tagsIn(old).filter(({ name }) => /^(?:div|aside|details|section|blockquote)$/.test(name)) : []
  const byWords = new Map(candidates.toReversed().map((tag) => [wordsOf([tag]), tag]))
  return own.flatMap((box) => {
    const title = box.children
      .filter(isTag)
      .find((tag) => tag.name === 'summary' || tag.attrs.class === 'callout-title')
    const children = box.children.filter((child) => child !== title && isFilled(child))
    // Code and the like have markup of their own in the old page, which hides where they start.
    const isClear = [children[0], children.at(-1)].every((child) => isTag(child) && child.name === 'p')
    const theirs = isClear ? byWords.get(wordsOf([box])) : undefined
    const titled = theirs && title ? withSlotFor(theirs, title.children, 'title ?? null')?.tag : theirs
    const built = titled && withSlotFor(titled, children, 'children')?.tag
    if (!built || markupOf([theirs!]) === markupOf([box])) return []
    const kind = [box.attrs['data-kind'], ...classesIn(box).filter((name) => name !== 'callout')].join(' ')
    return { built: [built], subject: { kind, isOpen: box.attrs.open, title: title && '' } }
  })
}
