import type { Element, ElementContent, Root } from 'hast'
import type * as mdast from 'mdast'
import { toHast, type Handler, type Handlers } from 'mdast-util-to-hast'
import { unified, type PluggableList } from 'unified'
import { CreaseworkError, Finding } from '../report/error.js'
import { currentHost, type Location } from '../report/host.js'
import type { MarkdownParser } from './read/render.js'
import { mdastOf, type MarkdownFeatures } from './satteri/satteri-parser.js'
import { Unfinished } from './unfinished.js'

type Point = Pick<Location, 'line' | 'column'>

const codeOf = (kind: string, { value }: mdast.Literal): Element => ({
  type: 'element',
  tagName: 'code',
  properties: { className: ['language-math', `math-${kind}`] },
  children: [{ type: 'text', value }],
})
const holding =
  (
    tagName: string,
    childrenOf: (...all: Parameters<Handler>) => ElementContent[] = (state, node) => state.all(node),
  ): Handler =>
  (state, node, parent) => {
    const element: Element = { type: 'element', tagName, properties: {}, children: childrenOf(state, node, parent) }
    state.patch(node, element)
    return state.applyData(node, element)
  }
/** For the nodes of our own Markdown options. */
const HANDLERS: Record<string, Handler> = {
  superscript: holding('sup'),
  subscript: holding('sub'),
  descriptionList: holding('dl'),
  descriptionTerm: holding('dt'),
  descriptionDetails: holding('dd', (state, node) =>
    state.all(
      node.spread || node.children.length !== 1 || node.children[0].type !== 'paragraph' ? node : node.children[0],
    ),
  ),
  inlineMath: (_, node) => codeOf('inline', node),
  math: holding('pre', (_, node) => [codeOf('display', node)]),
}

/** A parser that takes Markdown through remark plugins. */
export async function remarkParser(plugins: PluggableList, features: MarkdownFeatures): Promise<MarkdownParser> {
  const processor = unified().use(plugins).freeze()
  const parse = await parserFor(processor, plugins, features)
  const finished = new Map<string, () => Root>()
  const toTree: MarkdownParser['toTree'] = (text, linesBefore, file) => {
    const key = `${file} ${linesBefore} ${text}`
    if (finished.has(key)) return finished.get(key)!()
    const placeOf = ({ line, column }: Point): Location | null => (file ? { file, line, column } : null)
    let result: (() => Root) | undefined
    let tell = (): void => undefined
    // Blank lines in the place of the front matter give each node its line in the file.
    const value = '\n'.repeat(linesBefore) + text
    processor.run(parse(value), { path: file, value }, (error, tree, { messages } = { messages: [] } as never) => {
      result = () => {
        if (error) {
          const at = placeOf(error as Point)
          throw new CreaseworkError(`A remark plugin failed: ${error.message}`, { at, code: 'remark', cause: error })
        }
        for (const each of messages) currentHost().note(new Finding(each.reason, { at: placeOf(each), code: 'remark' }))
        return toHast(tree as mdast.Root, { allowDangerousHtml: true, handlers: HANDLERS as Handlers }) as Root
      }
      tell()
    })
    if (result) return result()
    throw new Unfinished(new Promise<void>((resolve) => (tell = () => resolve(void finished.set(key, result!)))))
  }
  return { toTree }
}

/** Our own parser, unless a plugin adds syntax, which it does to remark's. */
async function parserFor(
  processor: { data(): object },
  plugins: PluggableList,
  features: MarkdownFeatures,
): Promise<(text: string) => mdast.Root> {
  if (!('micromarkExtensions' in processor.data())) return (text) => mdastOf(text, features)
  const lost = Object.entries(features).flatMap(([name, isOn]) =>
    isOn && !/^(?:gfm|directive|rawHtml)$/.test(name) ? name : [],
  )
  if (lost.length > 0) {
    const reason = `A remark plugin adds syntax, so remark parses the Markdown, and it does not read these options: ${lost.join(', ')}`
    currentHost().warn(
      new CreaseworkError(reason, { at: null, hint: 'Use remark plugins for those too.', code: 'remark' }),
    )
  }
  const [{ default: remarkParse }, { default: remarkGfm }] = await Promise.all([
    import('remark-parse'),
    import('remark-gfm'),
  ])
  const parser = unified()
    .use(remarkParse)
    .use(features.gfm === false ? [] : [remarkGfm])
    .use(plugins)
    .freeze()
  return (text) => parser.parse(text)
}
