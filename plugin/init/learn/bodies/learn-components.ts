import type { Component, Use } from '../../../content/entries/collection.js'
import { h } from '../../../tree/h.js'
import { parseHtml } from '../../../tree/html/parse-html.js'
import { collapse } from '../../../tree/text-of.js'
import { isPlainKey, quote } from '../../code/literals.js'
import type { Fact } from '../induce/scope.js'
import { groupOf, isFilled, isTag, piecesOf, tagsIn, textIn, wordsOf, type Piece } from '../induce/tag.js'
import type { OldOutput } from '../old/old-output.js'
import { nameOfFirst, withSlotFor, type BuiltBody } from './built-body.js'
import { findUses, PROBE } from './find-uses.js'
import { learnPart, valueFact, type Part, type Values } from './part.js'

/** A shortcode of the site's own, as a component. */
export interface LearnedComponent {
  name: string
  /** Its template, or the code of a function that needs none. */
  made: Part | string
  uses: number
  /** The arguments that changed nothing in what was built. */
  ignored: string[]
}

type Call = Pick<Use, 'name' | 'attrs' | 'args' | 'text'>

/** One use, and what the old generator made of it. */
interface Rendering {
  call: Call
  children: Piece[]
  old: Piece[]
  body: BuiltBody
}

/** A component that shows where it was used, and with what. */
export const probe: Component = ({ name, attrs, args, text, children }) =>
  h(PROBE, { 'data-call': JSON.stringify({ name, attrs, args, text }) }, children)

/** Learns each shortcode from how it was rendered. `bodies` were read with the probe in the place of each. */
export function learnComponents(bodies: readonly BuiltBody[], output: OldOutput): LearnedComponent[] {
  const byName = new Map<string, Rendering[]>()
  for (const body of bodies) {
    for (const [{ attrs, children }, old] of findUses(body.ours.children, body.old.children)) {
      const call = JSON.parse(attrs['data-call']!) as Call
      const rendering = { call, children, old, body }
      if (!byName.get(call.name)?.push(rendering)) byName.set(call.name, [rendering])
    }
  }
  return [...byName].flatMap(([name, all]) => {
    const made = plainCode(all) ?? partFor(name, all, output)
    if (!made) return []
    const given = new Set(all.flatMap(({ call }) => Object.keys(argumentsOf(call))))
    const ignored = [...given].filter((code) => typeof made !== 'string' && !made.steps.includes(code))
    return { name, made, uses: all.length, ignored }
  })
}

/** The code for a shortcode that shows nothing, or only the HTML that it holds. */
function plainCode(all: readonly Rendering[]): string | undefined {
  if (all.every(({ old }) => old.length === 0)) return '() => null'
  const formOf = (pieces: Piece[]): string => tagsIn(groupOf(pieces)).map(({ name }) => name) + wordsOf(pieces)
  const isRaw = ({ call: { text }, old }: Rendering): boolean =>
    text.includes('<') && !text.includes('{{') && formOf(piecesOf(parseHtml(text).children)) === formOf(old)
  return all.every(isRaw) ? '({ text }: Use) => html(text)' : undefined
}

function partFor(name: string, all: readonly Rendering[], output: OldOutput): Part | undefined {
  const isPlain = ({ children }: Rendering): boolean =>
    children.filter(isFilled).every((each) => !isTag(each) || each.name === 'p')
  // Code and the like have markup of their own in the old page, which hides where they start.
  const clear = all.some(isPlain) ? all.filter(isPlain) : all
  const losesParagraphs = clear.every(
    ({ children, old }) => nameOfFirst(children) === 'p' && !tagsIn(groupOf(old)).some((tag) => tag.name === 'p'),
  )
  const slot = losesParagraphs ? "transform(children, [['p', unwrap()]])" : 'children'
  const examples = clear.map(({ call, children, old, body }) => {
    const given = Object.entries(argumentsOf(call))
    const subject: Values = {
      ...Object.fromEntries(given),
      // The old page's URLs have been spelled from the root.
      ...Object.fromEntries(given.map(([code, value]) => [`url of ${code}`, output.fromRoot(value, body.path)])),
      ...Object.fromEntries(
        given.map(([code, value]) => [capitalisedCode(code), value.replace(/^./, (first) => first.toUpperCase())]),
      ),
      'textOf(children)': collapse(children.map(textIn).join('')),
      text: call.text,
      'entry.url': body.entry.url,
      'entry.data.title': body.entry.data.title,
    }
    return { subject, built: withSlotFor(groupOf(old), children, slot)?.tag.children ?? old }
  })
  const codes = [...new Set(clear.flatMap(({ call }) => Object.keys(argumentsOf(call))))]
  const nameOf = (code: string): string => /[a-z][\w-]*(?=\W*$)/i.exec(code)?.[0] ?? 'argument'
  const facts: Fact<Values>[] = [
    ...codes.map((code) => valueFact(code, nameOf(code))),
    ...codes.map((code) => valueFact(code, nameOf(code), true, `url of ${code}`)),
    ...codes.map((code) => valueFact(capitalisedCode(code), nameOf(code))),
    ...['textOf(children)', 'text', 'entry.url', 'entry.data.title'].map((code) => valueFact(code, 'text', false)),
  ]
  const tests = codes.flatMap((code) =>
    [...new Set(examples.flatMap(({ subject }) => subject[code] ?? []))]
      .filter(
        (value) =>
          examples.filter(({ subject }) => subject[code] === value).length > 1 || /^(?:true|false)$/.test(value),
      )
      .map((value) => ({ code: `${code} === ${quote(value)}`, read: (values: Values) => values[code] === value })),
  )
  const members = ['attrs', 'args', 'children', 'text', 'entry']
  return learnPart(examples, { facts, tests }, { name, members, type: 'Use' })
}

function capitalisedCode(code: string): string {
  return `${code}?.replace(/^./, (first) => first.toUpperCase())`
}

/** A use's arguments, by the code that reads each. */
function argumentsOf({ attrs, args }: Call): Record<string, string> {
  return Object.fromEntries([
    ...Object.entries(attrs).map(([key, value]) => [isPlainKey(key) ? `attrs.${key}` : `attrs[${quote(key)}]`, value]),
    ...args.map((value, index) => [`args[${index}]`, value]),
  ])
}
