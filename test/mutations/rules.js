// Chooses rules for a mock-up as a programmer would, and marks in secret what each is meant for: its elements get a
// role, and their texts a sign.
import * as c from 'creasework'
import { ancestorsOf, bodyOf, classesOf, elementsIn, isElement, textsIn } from './mock-ups.js'

/** In front of each sample text that a rule is to replace or remove. */
export const SIGN = '§'
const ITEMS = [0, 1]
const PLAIN_NAME = /^[a-z][\w-]*$/i

const namesOf = (element) => [
  ...(PLAIN_NAME.test(element.properties.id ?? '') ? [`#${element.properties.id}`] : []),
  ...classesOf(element).flatMap((name) => (PLAIN_NAME.test(name) ? `.${name}` : [])),
  element.tagName,
]

/** One of the simple selectors that match just some elements in a part of a tree. */
function selectorFor(targets, scope, chance) {
  const [first] = targets
  const outer = ancestorsOf(first).filter(
    (each) => each === scope || ancestorsOf(each).includes(scope) || !isElement(scope),
  )
  const own = namesOf(first)
  const rank = first.parent.children.filter(({ tagName }) => tagName === first.tagName).indexOf(first) + 1
  const below = (names) =>
    outer
      .slice(0, 5)
      .flatMap((each) =>
        namesOf(each).flatMap((name) =>
          names.map((inner) => `${name} ${each === first.parent && chance.happens(0.4) ? '> ' : ''}${inner}`),
        ),
      )
  const isExact = (selector) => {
    const found = c.pipe(scope, c.at(selector))
    return found.length === targets.length && found.every((each, index) => each === targets[index])
  }
  for (const candidates of [own, below(own), below([`${first.tagName}:nth-of-type(${rank})`])]) {
    const found = chance.shuffled(candidates).slice(0, 12).find(isExact)
    if (found) return found
  }
  return undefined
}

function mark(element, role, signs = true) {
  element.properties.dataRole = role
  for (const text of signs ? textsIn(element) : []) text.value = text.value.replace(/\S/, `${SIGN}$&`)
}

const isFree = (element) =>
  ![...ancestorsOf(element), element, ...elementsIn(element)].some((each) => each.properties.dataRole)
const isText = (element) => textsIn(element).length > 0 && elementsIn(element).length <= 1
const samplesBeside = (element) =>
  element.parent.children.filter(
    (each) => each.tagName === element.tagName && `${classesOf(each)}` === `${classesOf(element)}`,
  )

/** Up to eight rules, as plain data. It marks the tree. */
export function chooseRules(tree, chance) {
  const all = elementsIn(bodyOf(tree))
  const single = (kind, fits, role) => {
    const element = chance.pick(all.filter((each) => fits(each) && isFree(each)))
    const selector = element && selectorFor([element], tree, chance)
    if (selector) mark(element, role, kind !== 'link')
    return selector
  }
  const list = (role) => {
    const isFirst = (each) =>
      samplesBeside(each).length > 1 && samplesBeside(each)[0] === each && elementsIn(each).some(isText)
    const first = chance.pick(
      all.filter((each) => isFirst(each) && elementsIn(each).length < 30 && samplesBeside(each).every(isFree)),
    )
    const samples = first ? samplesBeside(first) : []
    const shapeOf = (sample) => `${elementsIn(sample).map((each) => [each.tagName, classesOf(each)])}`
    if (!first || samples.some((each) => shapeOf(each) !== shapeOf(first))) return undefined
    const index = elementsIn(first).indexOf(chance.pick(elementsIn(first).filter(isText)))
    const [selector, inner] = [
      selectorFor(samples, tree, chance),
      selectorFor([elementsIn(first)[index]], first, chance),
    ]
    if (!selector || !inner) return undefined
    for (const sample of samples) {
      mark(sample, role, false)
      mark(elementsIn(sample)[index], `${role}-text`)
    }
    return { selector, inner }
  }
  const choosers = {
    text: (role) => ({ selector: single('text', isText, role) }),
    texts: (role) => ({ selector: [0, 1].flatMap(() => single('text', isText, role) ?? []).join(', ') }),
    link: (role) => ({ selector: single('link', ({ tagName }) => tagName === 'a', role) }),
    removal: (role) => ({
      selector: single('removal', (each) => textsIn(each).length > 0 && elementsIn(each).length < 20, role),
    }),
    list,
  }
  return ['list', 'removal', 'texts', 'list', 'link', 'text', 'texts', 'text'].flatMap((kind, index) => {
    const rule = { kind, role: `${kind}${index}`, ...choosers[kind](`${kind}${index}`) }
    return rule.selector ? rule : []
  })
}

/** The code of those rules, in which `c` is the package. Each step leaves its role on its element. */
export function codeOf(rules) {
  const stamp = (role) => `c.setAttr('data-filled', '${role}')`
  const fill = (role, value = `'${role}'`) => `c.content(${value}), ${stamp(role)}`
  const lines = rules.map(({ kind, role, selector, inner }) => {
    if (kind === 'removal') return `[c.optional('${selector}'), c.replace(c.h('span', { 'data-removed': '${role}' }))]`
    if (kind === 'link') return `['${selector}', c.setAttr('href', 'https://example.com/${role}'), ${stamp(role)}]`
    if (kind !== 'list') return `['${selector}', ${fill(role)}]`
    return `['${selector}', ${stamp(role)}, c.repeat([${ITEMS}], (item) => [['${inner}', ${fill(`${role}-text`, '`item ${item}`')}]])]`
  })
  return `[\n  ${lines.join(',\n  ')},\n]`
}

/** What becomes of a marked mock-up under some rules: `stopped` by an error, `wrong`, or `right`. */
export function outcomeOf(markup, rules) {
  const layout = c.parseHtml(markup)
  const all = (tree, selector) => c.pipe(tree, c.at(selector))
  let page
  try {
    // oxlint-disable-next-line no-new-func
    page = c.template(layout, new Function('c', `return ${codeOf(rules)}`)(c))()
  } catch (error) {
    if ([error, ...(error.errors ?? [])].some(({ code }) => code === 'dead-selector')) return 'stopped'
    throw error
  }
  const isMisplaced = (element) => c.getAttr(element, 'data-role') !== c.getAttr(element, 'data-filled')
  const isWrong = ({ kind, role, selector }) =>
    kind === 'removal'
      ? all(layout, selector).some((element) => c.getAttr(element, 'data-role') !== role)
      : kind === 'list' && all(page, `[data-filled=${role}]`).length > ITEMS.length
  const hasFault = c.textOf(page).includes(SIGN) || all(page, '[data-role], [data-filled]').some(isMisplaced)
  return hasFault || rules.some(isWrong) ? 'wrong' : 'right'
}
