import type { Element, Nodes } from 'hast'
import type { Step } from '../../rules/step.js'
import { content, element } from '../../rules/steps/node-steps.js'
import { ownText } from '../../rules/steps/own-text.js'
import { textOf } from '../../tree/text-of.js'
import { mentions, moduleCode } from '../code/module.js'
import type { SiteFolder } from '../site-folder.js'
import type { Item, PlannedStep } from './lists/plan.js'

const STEP = String.raw`/** Sets one of several texts that stand beside other elements, by its place among them, from 0. */
export const setOwnText = (index: number, text: string) =>
  element((parent) => {
    const old = parent.children.filter((child) => child.type === 'text' && child.value.trim())[index]
    const filled = parent.children.map((child) =>
      child === old ? textOf(child).replace(/\S(.*\S)?/s, () => text) : child,
    )
    return content(filled)(parent)
  })`

/** The step that sets one of an element's own texts, by its place among them. `code` is what gives the words. */
export function ownTextStep(
  parent: Element,
  index: number,
  code: string,
  wordsOf: (item: Item) => string,
): PlannedStep {
  return parent.children.filter(isWords).length === 1
    ? { code: `ownText(${code})`, make: (item) => ownText(wordsOf(item)) }
    : { code: `setOwnText(${index}, ${code})`, make: (item) => setOwnText(index, wordsOf(item)) }
}

/** The step that generated code has under this name, to try a rule with. */
function setOwnText(index: number, text: string): Step {
  return element((parent) => {
    const old = parent.children.filter(isWords)[index]
    return content(
      parent.children.map((child) => (child === old ? textOf(child).replace(/\S(.*\S)?/s, () => text) : child)),
    )(parent)
  })
}

/** Whether a node is a text of more than space. */
export function isWords(node: Nodes): boolean {
  return node.type === 'text' && node.value.trim() !== ''
}

/** The import of the step that some code needs, if it does, from a module in `folder`. The step's file is then written. */
export function ownTextImports(code: readonly string[], site: SiteFolder, folder = '.'): string[] {
  if (!mentions(code.join('\n'), 'setOwnText')) return []
  site.write('site/own-text.ts', moduleCode([], [STEP]))
  return [`import { setOwnText } from '${folder}/own-text.js'`]
}
