import { createRequire } from 'node:module'
import type { YAMLException } from 'js-yaml'
import type { TomlError } from 'smol-toml'
import { CreaseworkError } from '../tree/error.js'
import { MAX_DEPTH, tooDeep } from '../tree/limits.js'
import { locationAt, type Location } from '../tree/location.js'
import { parseDate } from './parse-date.js'

/** Where a piece of data stands: its file, and the lines of the file before it. */
export interface DataSource {
  file: string
  linesBefore?: number | undefined
}

/** The most values that YAML's aliases may add to a document. */
const MAX_ALIASED_VALUES = 1_000_000
const require = createRequire(import.meta.url)
let loadYaml: ((text: string) => unknown[]) | undefined

/** Parses YAML 1.2. An empty document gives `undefined`. */
export function parseYaml(text: string, source: DataSource): unknown {
  let documents: unknown[]
  try {
    documents = (loadYaml ??= yamlLoader())(text).filter((each) => each !== null)
  } catch (error) {
    const { reason, message, mark } = error as YAMLException
    if (error instanceof RangeError || /maxDepth/.test(message)) throw tooDeep(at(source))
    // A quote or bracket that is never closed is noticed only on a later line.
    const opened = mark && /deficient|end of the|missed comma/.test(reason) ? unclosedLine(text, mark.line) : undefined
    const where = opened
      ? at(source, opened)
      : at(source, mark && Math.min(mark.line + 1, text.trimEnd().split('\n').length), mark && mark.column + 1)
    const hint =
      'Indent with spaces. A value with `: ` in it, or that starts with a sign such as `[`, `*` or `@`, needs quotes.'
    throw new CreaseworkError(`Broken YAML: ${opened ? 'a quote or bracket is never closed' : (reason ?? message)}`, {
      at: where,
      hint,
    })
  }
  if (documents.length > 1) {
    throw new CreaseworkError('This YAML holds several documents', {
      at: at(source),
      hint: 'Make them one list, or give each a file.',
    })
  }
  if (text.includes('&') && text.includes('*')) checkGrowth(documents[0], text.length + MAX_ALIASED_VALUES, source)
  return documents[0]
}

/** Parses JSON. */
export function parseJson(text: string, source: DataSource): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const { line, column } = locationAt(source.file, text, faultInJson(text))
    const reason = (error as Error).message.replace(/( in JSON)? at position [^]*|, (\.\.\.)?"[^]*/, '')
    throw new CreaseworkError(`Broken JSON: ${reason}`, {
      at: at(source, line, column),
      hint: 'JSON has double quotes, no comments and no comma after the last item.',
    })
  }
  checkGrowth(value, Infinity, source)
  return value
}

/** Parses TOML. Its dates become plain ones, UTC where they have no offset. */
export function parseToml(text: string, source: DataSource): unknown {
  const { parse } = require('smol-toml') as typeof import('smol-toml')
  let value: unknown
  try {
    value = parse(text, { maxDepth: MAX_DEPTH })
  } catch (error) {
    const { message, line, column } = error as TomlError
    if (error instanceof RangeError || /nested/.test(message)) throw tooDeep(at(source))
    throw new CreaseworkError(`Broken TOML: ${message.split('\n')[0]!.replace(/^Invalid TOML document: /, '')}`, {
      at: at(source, line, column),
    })
  }
  // The parser lets 30 February roll over into March.
  for (const { 1: day, index } of text.matchAll(/^[^#"'\n]*=[ \t]*(\d{4}-\d\d-\d\d)/gm)) {
    const problem = parseDate(day)
    if (typeof problem === 'string')
      throw new CreaseworkError(`Cannot read the date ${day}: ${problem}`, {
        at: at(source, locationAt('', text, index).line),
      })
  }
  checkGrowth(value, Infinity, source)
  return plain(value)
}

function yamlLoader(): (text: string) => unknown[] {
  const { CORE_SCHEMA, loadAll, mergeTag } = require('js-yaml') as typeof import('js-yaml')
  const options = { schema: CORE_SCHEMA.withTags(mergeTag), maxDepth: MAX_DEPTH, maxTotalMergeKeys: MAX_ALIASED_VALUES }
  return (text) => loadAll(text, options)
}

function at({ file, linesBefore = 0 }: DataSource, line?: number, column?: number): Location {
  return { file, line: line && line + linesBefore, column }
}

function unclosedLine(text: string, noticedAt: number): number | undefined {
  const lines = text.split('\n').slice(0, noticedAt + 1)
  return lines.findLastIndex((line) => /(?:^\s*-|:)\s+(?:"[^"]*|'[^']*|\[[^\]]*|\{[^}]*)$/.test(line)) + 1 || undefined
}

/** Node names no position for some faults, so this finds the shortest start of the text that is already wrong. */
function faultInJson(text: string): number {
  let [sound, broken] = [0, text.length + 1]
  while (broken - sound > 1) {
    const middle = (sound + broken) >> 1
    try {
      JSON.parse(text.slice(0, middle))
      sound = middle
    } catch (error) {
      const { message } = error as Error
      if (message.includes('end of JSON') || Number(/position (\d+)/.exec(message)?.[1]) >= middle) sound = middle
      else broken = middle
    }
  }
  return Math.min(sound, text.trimEnd().length)
}

/** Refuses data that is too deep, or that would hold too many values once its aliases were followed. */
function checkGrowth(data: unknown, most: number, source: DataSource): void {
  let count = 0
  const visit = (value: unknown, depth: number): void => {
    if ((count += typeof value === 'string' ? 1 + (value.length >> 6) : 1) > most) {
      throw new CreaseworkError(`The aliases in this YAML expand too far: the limit is ${MAX_ALIASED_VALUES} values`, {
        at: at(source),
      })
    }
    if (typeof value !== 'object' || value === null) return
    if (depth >= MAX_DEPTH) throw tooDeep(at(source))
    for (const each of Object.values(value)) visit(each, depth + 1)
  }
  visit(data, 0)
}

function plain(value: unknown): unknown {
  if (value instanceof Date) {
    const written = value.toISOString()
    return /^\d{4}-/.test(written) ? parseDate(written) : written
  }
  if (Array.isArray(value)) return value.map(plain)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]))
}
