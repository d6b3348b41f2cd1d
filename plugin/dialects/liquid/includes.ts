import { dirname, join, posix } from 'node:path'
import type { Context, Liquid, TagToken } from 'liquidjs'
import type { Fields } from '../shared/values.js'
import type { LiquidSettings } from './liquid-settings.js'
import { argumentsIn, valueOf } from './tag-arguments.js'

/** What an include asks for. */
interface Include {
  name: string
  parameters: Fields
  /** For `{% render "a" for list as item %}`, what each round adds to the parameters. Any other has one round. */
  rounds: Fields[]
}

/** The tags that bring in a file, in each style. */
export const INCLUDE_TAGS: Record<LiquidSettings['style'], readonly string[]> = {
  jekyll: ['include', 'include_relative', 'include_cached'],
  eleventy: ['include', 'render'],
}

/** Reads an include's tag. `fill` renders the values in its file's name. */
export function readInclude(
  token: TagToken,
  { style }: LiquidSettings,
  liquid: Liquid,
  context: Context,
  fill: (text: string) => string,
): Include {
  const [, quote, quoted, word = '', rest] = /^\s*(?:(["'])(.*?)\1|((?:\{\{.*?\}\}|[^\s,])+))?([^]*)$/.exec(token.args)!
  const typed = fill(quoted ?? word)
  const named = style === 'eleventy' && !quote && valueOf({ name: '', text: typed, isQuoted: false }, liquid, context)
  const name = typeof named === 'string' ? named : typed
  const all = argumentsIn(rest!)
  const parameters = Object.fromEntries(
    all.flatMap((each) => (each.name === undefined ? [] : [[each.name, valueOf(each, liquid, context)]])),
  )
  const [keyword, subject, , alias] = all.filter((each) => each.name === undefined)
  if (style === 'jekyll' || !subject) return { name, parameters, rounds: [{}] }
  const value = valueOf(subject, liquid, context)
  const items = keyword!.text === 'for' ? [value ?? []].flat() : [value]
  return { name, parameters, rounds: items.map((item) => ({ [alias?.text ?? posix.parse(name).name]: item })) }
}

/** The file that an include names, and its text. `chain` is the page's file, and the includes that are open. */
export function findInclude(
  tagName: string,
  name: string,
  chain: readonly string[],
  { style, included, includeFolders }: LiquidSettings,
): { file: string; text: string } | undefined {
  let folders = includeFolders
  if (tagName === 'include_relative') folders = [dirname(chain[0]!)]
  else if (style === 'eleventy' && /^\.\.?\//.test(name)) folders = [dirname(chain.at(-1)!)]
  const names = style === 'eleventy' && !posix.extname(name) ? [`${name}.liquid`, name] : [name]
  for (const file of folders.flatMap((folder) => names.map((each) => join(folder, each)))) {
    const text = included(file)
    if (text instanceof Error) throw text
    if (text !== undefined) return { file, text }
  }
  return undefined
}
