import type { Element, RootContent } from 'hast'
import { CreaseworkError, Finding, toErrors } from '../../report/error.js'
import { currentHost, type Report } from '../../report/host.js'
import { nearest } from '../../report/nearest.js'
import { toNodes } from '../../tree/content.js'
import { h } from '../../tree/h.js'
import type { BuiltIns, BuiltInTools, ComponentsFor, PlainUse } from './component.js'

/** What a collection's bodies may call. Its own components come before its dialect's. */
export interface Components<Entry> {
  components: ComponentsFor<Entry>
  builtIns?: BuiltIns | undefined
}

/** The body in which a use stands. */
export interface Caller<Entry> {
  file: string
  entry: Entry
  /** Reads one line of Markdown, such as a callout's title. */
  parseLine(this: void, text: string): RootContent[]
  /** The warning for each name that nothing supplies. It is of the first use, and stands for all. */
  unsupplied?: Map<string, Report> | undefined
}

/** What makes a callout's title Markdown. Other generators read a tag in it too. */
const MARKUP = /[`*_[\\&]/
const MARKUP_IN_DIALECT = /[`*_[\\&<]/

/** The nodes for a use, given what it holds. */
export function runUse<Entry>(
  use: PlainUse,
  children: RootContent[],
  known: Components<Entry>,
  caller: Caller<Entry>,
): RootContent[] {
  const { name, attrs, args, text, line } = use
  const { components, builtIns = {} } = known
  const { entry, file, parseLine } = caller
  const at = { file, line }
  const given = { name, attrs: { ...attrs }, args: [...args], children, text, entry }
  if (Object.hasOwn(components, name)) return checked(name, at, () => components[name]!(given))
  if (Object.hasOwn(builtIns, name)) {
    const warn: BuiltInTools['warn'] = (reason, hint, code = 'dialect') =>
      currentHost().warn(new Finding(reason, { at, hint, code }))
    return checked(name, at, () => builtIns[name]!(given as never, { inline: parseLine, warn }))
  }
  if (name === 'callout' && attrs.kind !== undefined) {
    const markup = known.builtIns ? MARKUP_IN_DIALECT : MARKUP
    return [callout(attrs, children, (title) => (markup.test(title) ? parseLine(title) : title))]
  }
  const warning =
    caller.unsupplied?.get(name) ?? unsupplied(name, at, [...Object.keys(components), ...Object.keys(builtIns)])
  caller.unsupplied?.set(name, warning)
  currentHost().warn(warning)
  return children
}

function checked(name: string, at: { file: string; line: number }, run: () => unknown): RootContent[] {
  let made: unknown
  try {
    made = run()
    if (!(made instanceof Promise)) return toNodes(made)
  } catch (thrown) {
    const [{ reason, message, code, file: from, hint }] = toErrors(thrown) as [CreaseworkError]
    throw new CreaseworkError(`The component \`${name}\` fails here: ${reason}`, {
      at,
      hint: from ? message : hint,
      code: code ?? 'component',
      cause: thrown,
    })
  }
  made.catch(() => undefined)
  throw new CreaseworkError(`The component \`${name}\` is async, and a body cannot wait`, {
    at,
    hint: 'Load the data first, with `await` at the top of the view, and let the component use it.',
    code: 'component',
  })
}

function callout(
  attrs: PlainUse['attrs'],
  children: RootContent[],
  read: (title: string) => RootContent[] | string,
): Element {
  const { kind, title, id, fold } = attrs
  const own = { class: ['callout', attrs.class ?? []].flat().join(' '), id, 'data-kind': kind }
  const [tagName, titleName] = fold ? ['details', 'summary'] : ['aside', 'p']
  return h(
    tagName,
    { ...own, open: fold === 'open' || undefined },
    title && h(`${titleName}.callout-title`, read(title)),
    children,
  )
}

function unsupplied(name: string, at: { file: string; line: number }, names: readonly string[]): Report {
  const meant = name.length > 4 ? nearest(name, names) : undefined
  const key = /^[A-Za-z_]\w*$/.test(name) ? name : `'${name}'`
  const hint = `${meant ? `Did you mean \`${meant}\`? If not, give` : 'Give'} the collection \`components: { ${key}: (use) => … }\`.`
  return new Finding(`There is no component \`${name}\`, so each use of it shows only what it holds`, {
    at,
    hint,
    code: 'component',
  })
}
