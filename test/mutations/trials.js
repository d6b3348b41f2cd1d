// Changes mock-ups at random, judges each change by its secret marks, and asks `check --since` the same without them.
import { parseHtml, textOf, toHtml } from 'creasework'
import { CLI, configWith, VITE } from '../support/project.js'
import { CHANGES, renameClass } from './changes.js'
import { ancestorsOf, bodyOf, classesOf, cloned, editable, elementsIn, isElement } from './mock-ups.js'
import { chooseRules, codeOf, outcomeOf, SIGN } from './rules.js'

const MOST_CHANGES = 3
const CHANGES_OF_A_SITE = 10
const markupOf = (tree) => toHtml(tree)
const unmarked = (markup) => markup.replace(/ data-role="[^"]*"/g, '').replaceAll(SIGN, '')

/** Half of all changes fall on or beside an element that a rule is meant for. */
function change(tree, chance) {
  const kind = chance.pick(Object.keys(CHANGES))
  for (let tries = 0; tries < 50; tries++) {
    const all = elementsIn(bodyOf(tree))
    const near = all
      .filter((element) => element.properties.dataRole)
      .flatMap((element) => [
        element,
        element,
        ...ancestorsOf(element).slice(0, 3),
        chance.pick(element.parent.children.filter(isElement)),
      ])
      .filter((element) => all.includes(element))
    const element = chance.pick(chance.happens(0.5) && near.length > 0 ? near : all)
    if (element && CHANGES[kind](element, tree, chance)) return kind
  }
  return 'nothing'
}

function renameSome(tree, chance, rules) {
  const used = rules.flatMap(({ selector, inner = '' }) => `${selector} ${inner}`.match(/(?<=\.)[\w-]+/g) ?? [])
  const others = elementsIn(tree).flatMap(classesOf)
  for (const name of new Set([...chance.shuffled(used).slice(0, 4), ...chance.shuffled(others).slice(0, 2)]))
    renameClass(name, elementsIn(tree), chance)
  return ['rename']
}

/** Some trials on some mock-ups: each has its rules, its `old` and `now` markup, its `kinds` of change and its `outcome`. */
export function trialsOn(mockUps, count, chance, onlyRenames = false) {
  const trials = []
  while (trials.length < count) {
    const tree = editable(chance.pick(mockUps))
    const rules = chooseRules(tree, chance)
    const old = markupOf(tree)
    if (rules.length < 3 || outcomeOf(old, rules) !== 'right') continue
    for (let index = 0; index < (onlyRenames ? 2 : CHANGES_OF_A_SITE); index++) {
      const copy = cloned(tree)
      const kinds = onlyRenames
        ? renameSome(copy, chance, rules)
        : Array.from({ length: 1 + chance.below(MOST_CHANGES) }, () => change(copy, chance))
      const now = markupOf(copy)
      trials.push({ rules, kinds, outcome: outcomeOf(now, rules), old: unmarked(old), now: unmarked(now) })
    }
  }
  return trials.slice(0, count)
}

/** The files of one site that has a page for each trial, in one of its two states. */
function filesOf(trials, state) {
  const pairs = trials.flatMap((trial, index) => [
    [`layouts/${index}.html`, trial[state]],
    [
      `site/${index}.view.ts`,
      `import * as c from 'creasework'\nimport layout from '../layouts/${index}.html'\nexport default c.view({ url: '/${index}/', layout, rules: ${codeOf(trial.rules)} })\n`,
    ],
  ])
  return { ...Object.fromEntries(pairs), 'vite.config.ts': configWith('{ links: false }') }
}

async function errorsSince(trials, project, ...flags) {
  const old = Object.entries(filesOf(trials, 'old')).map(([path, text]) => [`../old/${path}`, text])
  project.write({ ...Object.fromEntries(old), ...filesOf(trials, 'now') })
  const { stdout, stderr } = await project.run(CLI, ['check', '--json', '--since', '../old', ...flags])
  if (!stdout) throw new Error(stderr)
  const errors = JSON.parse(stdout).problems.filter(({ severity }) => severity === 'error')
  const stray = errors.find(({ file, code }) => !/^site\/\d+\./.test(file) || !/-match$|^dead-selector$/.test(code))
  if (stray) throw new Error(`The trial itself is at fault: ${JSON.stringify(stray)}`)
  return trials.map((trial, index) => ({
    ...trial,
    errors: errors.filter(({ file }) => file === `site/${index}.view.ts`),
  }))
}

/** The trials whose pages go `wrong` in silence and those that stay `right`, and of each, those that the check misjudges. */
export async function judge(trials, project) {
  const checked = await errorsSince(trials, project)
  const [wrong, right, stopped] = ['wrong', 'right', 'stopped'].map((name) =>
    checked.filter(({ outcome }) => outcome === name),
  )
  const missed = [...wrong, ...stopped].filter(({ errors }) => errors.length === 0)
  return { wrong, right, stopped, missed, failed: right.filter(({ errors }) => errors.length > 0) }
}

/** The trials whose pages have other words after `--fix` than before the change. */
export async function unfixed(trials, project) {
  const wordsOfPages = async () => {
    const { code, output } = await project.run(VITE, ['build'])
    if (code !== 0) throw new Error(output)
    return trials.map((_, index) => textOf(parseHtml(project.read(`dist/${index}/index.html`))))
  }
  project.write(filesOf(trials, 'old'))
  const before = await wordsOfPages()
  const checked = await errorsSince(trials, project, '--fix')
  const failed = checked.filter(({ errors }) => errors.length > 0)
  if (failed.length > 0) return failed
  const after = await wordsOfPages()
  return checked.filter((_, index) => after[index] !== before[index])
}
