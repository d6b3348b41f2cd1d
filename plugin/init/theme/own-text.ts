import type { Nodes } from 'hast'
import type { Step } from '../../rules/step.js'
import { content, element } from '../../rules/steps/node-steps.js'
import { textOf } from '../../tree/text-of.js'
import { mentions, moduleCode } from '../code/module.js'
import type { SiteFolder } from '../site-folder.js'

const STEP = String.raw`/** Sets a text that stands beside other elements, by its place among such texts, from 0. */
export const setOwnText = (index: number, text: string) =>
  element((parent) => {
    const old = parent.children.filter((child) => child.type === 'text' && child.value.trim())[index]
    const filled = parent.children.map((child) =>
      child === old ? textOf(child).replace(/\S(.*\S)?/s, () => text) : child,
    )
    return content(filled)(parent)
  })`

/** The step that generated code has under this name, to try a rule with. */
export function setOwnText(index: number, text: string): Step {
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
