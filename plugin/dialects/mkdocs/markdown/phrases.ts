import { asText } from '../../shared/as-text.js'
import type { Body } from './body.js'
import type { ExtensionName } from '../config/extensions.js'

/** Gives a stand-in for a piece of CommonMark, so that no later pattern reads it. */
export type Keep = (made: string) => string

/** The extension that reads some syntax in a line, its pattern, and what it becomes. */
type Phrase = [ExtensionName | undefined, RegExp, (found: string[], keep: Keep, body: Body) => string]

const tableOf = (pairs: string): Map<string, string> =>
  new Map(pairs.split(/\s+/).map((pair) => pair.split(/(?<=.):/) as [string, string]))
const SYMBOLS = tableOf(`(tm):™ (c):© (r):® c/o:℅ +/-:± -->:→ <--:← <-->:↔ =/=:≠ 1/2:½ 1/4:¼ 3/4:¾ 1/3:⅓ 2/3:⅔
  1/5:⅕ 2/5:⅖ 3/5:⅗ 4/5:⅘ 1/6:⅙ 5/6:⅚ 1/8:⅛ 3/8:⅜ 5/8:⅝ 7/8:⅞`)
/** The keys whose label is not their name. */
const KEYS = tableOf(`control:Ctrl command:Cmd windows:Win escape:Esc delete:Del insert:Ins function:Fn return:Enter
  opt:Option arrow-up:Up arrow-down:Down arrow-left:Left arrow-right:Right plus:+ minus:- hyphen:- equal:= comma:,
  period:. slash:/ backslash:\\ bar:| pipe:| semicolon:; question:? exclam:! tilde:~ grave:\` underscore:_ less:<
  greater:> bracket-left:[ bracket-right:] brace-left:{ brace-right:} single-quote:' double-quote:"`).set('colon', ':')
const KEY = String.raw`(?:[\w-]+|"[^"\n]+"|'[^'\n]+')`

const wrapped =
  (name: string, className?: string): Phrase[2] =>
  ([, inner], keep) =>
    keep(className ? `<${name} class="${className}">` : `<${name}>`) + inner + keep(`</${name}>`)

/** In the order in which they are read. */
export const PHRASES: readonly Phrase[] = [
  ['critic', /\{~~([^]*?)~>([^]*?)~~\}/g, ([, old, now]) => `{--${old}--}{++${now}++}`],
  ['critic', /\{\+\+([^]*?)\+\+\}/g, wrapped('ins', 'critic')],
  ['critic', /\{--([^]*?)--\}/g, wrapped('del', 'critic')],
  ['critic', /\{==([^]*?)==\}/g, wrapped('mark', 'critic')],
  ['critic', /\{>>([^]*?)<<\}/g, wrapped('span', 'critic comment')],
  ['keys', new RegExp(String.raw`\+\+(${KEY}(?:\+${KEY})*)\+\+`, 'g'), ([, keys], keep) => keep(keysOf(keys!))],
  ['mark', /(?<![\p{L}\p{N}=])==(?![\s=])([^]+?)(?<![\s=])==(?![\p{L}\p{N}=])/gu, wrapped('mark')],
  ['caret', /(?<![\p{L}\p{N}])\^\^(?!\s)([^]+?)(?<!\s)\^\^(?![\p{L}\p{N}])/gu, wrapped('ins')],
  ['caret', /\^([^\s^]+)\^/g, wrapped('sup')],
  ['tilde', /~~(?!\s)([^]+?)(?<!\s)~~/g, wrapped('del')],
  ['tilde', /~([^\s~]+)~/g, wrapped('sub')],
  [
    'smartsymbols',
    /\((?:tm|c|r)\)|\bc\/o\b|\+\/-|(?<![-<])(?:<-->|-->|<--)(?!-)|=\/=|(?<![\d/])\d\/\d(?![\d/])/g,
    ([typed]) => SYMBOLS.get(typed!) ?? typed!,
  ],
  // CommonMark leaves the stars of `**Note:**text` and `**a **`, and Python-Markdown does not.
  [
    undefined,
    /(?<!\*)\*\*(?![\s*])([^*]+)\*\*(?!\*)/g,
    (found, keep, body) => {
      const isRefused = body.on.betterem && /\s$/.test(found[1]!)
      return isRefused || /^[\p{L}\p{N}](?:[^]*[\p{L}\p{N}])?$/u.test(found[1]!)
        ? found[0]!
        : wrapped('strong')(found, keep, body)
    },
  ],
]

function keysOf(typed: string): string {
  const keys = typed.match(new RegExp(KEY, 'g'))!.map((key) => {
    if (/^["']/.test(key)) return `<kbd>${asText(key.slice(1, -1))}</kbd>`
    const name = key.toLowerCase()
    const label = KEYS.get(name) ?? name.replaceAll('-', ' ').replace(/\b[a-z]/g, (first) => first.toUpperCase())
    return `<kbd class="key-${name}">${asText(label)}</kbd>`
  })
  return `<span class="keys">${keys.join('<span>+</span>')}</span>`
}
