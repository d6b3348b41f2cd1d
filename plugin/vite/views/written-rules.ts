import { isAbsolute } from 'node:path'
import { parseSync, Visitor, type ESTree } from 'vite'
import type { RuleReader, WrittenRule } from '../../features/redesign/rule-case.js'
import { textIfThere } from '../../files/if-there.js'
import { userFrames } from '../../report/call-site.js'
import { locationAt, type Location } from '../../report/location.js'
import type { SelectorUse } from '../../rules/apply/selector-use.js'
import { callSiteOf } from '../../rules/step.js'
import { getOrMake } from '../../tree/get-or-make.js'

/** A place in a module where a selector may stand. */
interface Slot extends WrittenRule {
  /** The rule, or the call, that holds it. */
  holder: ESTree.Span
  kind: 'rule' | 'call' | 'including'
  /** The selector, if it is spelled out. */
  text: string | undefined
}

const WRAPPERS = /^(?:optional|one|every|xpath)$/
const COMPUTED = /^(?:Identifier|TemplateLiteral|BinaryExpression|MemberExpression|ConditionalExpression)$/
const LAYOUT_OF_CODE = new Set(['start', 'end', 'raw', 'range'])

/** Finds rules in the source of a project's modules, by the lines that made their steps. */
export class WrittenRules implements RuleReader {
  private readonly modules = new Map<string, { text: string; slots: Slot[] }>()

  constructor(private readonly files: () => Iterable<string>) {}

  find({ rule, query, context, nesting }: SelectorUse): WrittenRule | undefined {
    const isOfKind = ({ kind }: Slot): boolean => (kind === 'including') === (nesting !== undefined)
    const callSites = rule.length > 1 ? rule.map(callSiteOf) : [context.callSite]
    const around = callSites
      .flatMap((callSite) => userFrames(callSite ?? {}))
      .flatMap((frame) => this.slotsAround(frame))
      .filter(isOfKind)
    const found = around.find(({ text }) => text === query.text)
    if (found || (around[0] && around[0].text === undefined)) return found ?? around[0]
    const [only, other] = [...new Set(this.files())]
      .flatMap((file) => this.read(file).slots)
      .filter((slot) => slot.text === query.text && isOfKind(slot))
    return other ? undefined : only
  }

  rulesIn(file: string, text?: string): WrittenRule[] {
    return text === undefined ? this.read(file).slots : slotsIn(file, text)
  }

  /** The innermost first. */
  private slotsAround({ file, line = 1, column = 1 }: Location): Slot[] {
    const { text, slots } = this.read(file)
    const offset = text.split('\n', line - 1).reduce((sum, row) => sum + row.length + 1, column - 1)
    return slots.filter(({ holder }) => holder.start <= offset && offset < holder.end).toReversed()
  }

  private read(file: string): { text: string; slots: Slot[] } {
    return getOrMake(this.modules, file, () => {
      const isOwn = isAbsolute(file) && /\.[cm]?[jt]sx?$/.test(file) && !file.includes('node_modules')
      // With its byte order mark and its line ends, so that an offset in it is one in the file.
      const text = (isOwn && textIfThere(file)) || ''
      return { text, slots: slotsIn(file, text) }
    })
  }
}

function slotsIn(file: string, source: string): Slot[] {
  const slots: Slot[] = []
  const add = (kind: Slot['kind'], holder: ESTree.Span, given: ESTree.Node | null | undefined): void => {
    const selector = given && unwrapped(given)
    const text = selector ? literalOf(selector) : undefined
    if (!selector || (text === undefined && !COMPUTED.test(selector.type))) return
    const { start, end } = selector
    slots.push({
      kind,
      holder,
      text,
      at: locationAt(file, source, start),
      selector: text ?? signatureOf(selector),
      steps: signatureOf(kind === 'rule' ? holder : [given], selector),
      literal: text === undefined ? undefined : { start, end },
    })
  }
  if (source === '') return slots
  new Visitor({
    ArrayExpression: (node) => add('rule', node, node.elements[0]),
    CallExpression(node) {
      if (/^(?:template|shared)$/.test(nameOf(node.callee))) add('call', node, node.arguments[1])
      const options = node.arguments.at(-1)
      for (const each of options?.type === 'ObjectExpression' ? options.properties : [])
        if (each.type === 'Property' && nameOf(each.key) === 'including') add('including', node, each.value)
    },
  }).visit(parseSync(file, source).program)
  return slots
}

function unwrapped(node: ESTree.Node): ESTree.Node | undefined {
  if (node.type === 'TSAsExpression' || node.type === 'ParenthesizedExpression') return unwrapped(node.expression)
  const isWrapper = node.type === 'CallExpression' && WRAPPERS.test(nameOf(node.callee))
  return isWrapper ? node.arguments[0] && unwrapped(node.arguments[0]) : node
}

function literalOf(node: ESTree.Node): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  const isPlain = node.type === 'TemplateLiteral' && node.expressions.length === 0
  return isPlain ? (node.quasis[0]!.value.cooked ?? undefined) : undefined
}

function nameOf(node: ESTree.Node): string {
  if (node.type === 'MemberExpression') return nameOf(node.property)
  return node.type === 'Identifier' ? node.name : ''
}

/** The rules inside a rule are judged by themselves, so an edit to one of them is none to this. */
function signatureOf(code: object, without?: object): string {
  return JSON.stringify(code, (key, value: { type?: string; expression?: unknown } | null) => {
    if (LAYOUT_OF_CODE.has(key) || typeof value === 'bigint') return undefined
    while (value?.type === 'ParenthesizedExpression') value = value.expression as typeof value
    return value === without || (value !== code && value?.type === 'ArrayExpression') ? [] : value
  })
}
