import type { Element, Root, RootContent } from 'hast'
import { captureCallSite } from '../report/call-site.js'
import { CreaseworkError, describe } from '../report/error.js'
import { checkOptionNames } from '../report/option-names.js'
import { attributesOf, withAttribute } from '../tree/attributes.js'
import { childrenOf, rootOf, withChildren } from '../tree/children.js'
import { isScriptUrl } from '../tree/urls/script-url.js'
import { currentProject } from './project.js'
import { authored } from '../body/components/authoring.js'
import { RAW_AS_TEXT } from '../body/read/raw-as-text.js'

/**
 * Options of `markdown`.
 * @example const forTitles: MarkdownTextOptions = { inline: true }
 */
export interface MarkdownTextOptions {
  /** Reads the text as one line: no paragraph, heading or list is made of it. */
  inline?: boolean | undefined
  /** Takes raw HTML in it as markup. Only for text that you trust. */
  html?: boolean | undefined
}

/**
 * Renders a string of Markdown, such as a field of front matter. No text gives nothing.
 * @example toHtml(await markdown('A *crane*', { inline: true })) // → 'A <em>crane</em>'
 */
export async function markdown(
  text: string | number | null | undefined,
  options: MarkdownTextOptions = {},
): Promise<Root> {
  checkOptionNames('markdown()', options, ['inline', 'html'])
  if (typeof text === 'object' && text !== null)
    throw new CreaseworkError(`markdown() needs a string, not ${describe(text)}`, { code: 'content' })
  const callSite = captureCallSite()
  const { reader } = currentProject().bodies
  const source = String(text ?? '').replace(/\r\n?/g, '\n')
  const filter = options.html ? undefined : RAW_AS_TEXT
  const { nodes, calls } = await reader.readString(source, options.inline ?? false, filter)
  const parseLine = (title: string): RootContent[] => reader.readLine(title, filter)
  const made = authored(
    { nodes, calls, file: '', entry: undefined, finder: undefined, parseLine },
    { components: {}, rules: undefined, callSite },
  )
  return rootOf(made.children.flatMap(withoutScriptUrls))
}

function withoutScriptUrls(node: RootContent): RootContent[] {
  if (node.type !== 'element') return [node]
  const children = childrenOf(node).flatMap(withoutScriptUrls)
  const running = attributesOf(node).filter(([name, value]) => value !== true && isScriptUrl(name, value))
  if (running.length > 0 && node.tagName === 'a') return children
  return [running.reduce<Element>((made, [name]) => withAttribute(made, name, undefined), withChildren(node, children))]
}
