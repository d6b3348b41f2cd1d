import { isUtf8 } from 'node:buffer'
import { extname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Root } from 'hast'
import { captureCallSite, userFrames } from '../../report/call-site.js'
import { CreaseworkError, throwAll } from '../../report/error.js'
import type { Location } from '../../report/location.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import { parseXmlFrom } from '../../tree/xml/parse-xml.js'
import { decodeText } from '../../files/decode.js'
import { readText } from '../../files/read-text.js'
import type { RequestOptions } from '../../files/remote.js'
import { currentProject } from '../project.js'
import { parseJson, parseToml, parseYaml } from './parse-data.js'
import type { TableOptions } from './parse-table.js'
import { faultError, locateField, validate, type Schema } from './validate.js'

/** The formats that `load` reads. */
type Format = 'json' | 'yaml' | 'toml' | 'csv' | 'tsv' | 'xml' | 'html'

/**
 * Options of `load`.
 * @example const options: LoadOptions = { format: 'csv', delimiter: ';', skipLines: 1 }
 */
export interface LoadOptions<Data = unknown> extends RequestOptions, TableOptions {
  /** Validates the data, and gives it its type. */
  schema?: Schema<Data> | undefined
  /** By default, what the name's ending or the response's content type says. */
  format?: Format | undefined
  /** For text that is not UTF-8, UTF-16 or Windows-1252, and does not say what it is. */
  encoding?: string | undefined
}

type Reader = (text: string, file: string, options: LoadOptions) => Parsed | Promise<Parsed>

interface Parsed {
  data: unknown
  /** For a table, the line of each row. */
  lines?: number[]
}

const FETCH_OPTIONS = ['headers', 'timeout', 'retries', 'encoding']
const LOAD_OPTIONS = ['schema', 'format', 'delimiter', 'skipLines', ...FETCH_OPTIONS]

const table =
  (usual: string): Reader =>
  async (text, file, options) => {
    if (!text.trim()) return { data: undefined }
    const { rows, lines } = (await import('./parse-table.js')).parseTable(text, file, usual, options)
    return { data: rows, lines }
  }

const READERS: Record<Format, Reader> = {
  json: (text, file) => ({ data: text.trim() ? parseJson(text, { file }) : undefined }),
  yaml: (text, file) => ({ data: parseYaml(text, { file }) }),
  toml: (text, file) => ({ data: parseToml(text, { file }) }),
  csv: table(','),
  tsv: table('\t'),
  xml: (text, file) => ({ data: parseXmlFrom(text, { kind: 'data', file }) }),
  html: (text, file) => ({ data: parseMarkup(text, { kind: 'data', file }) }),
}
const ALIASES: Record<string, Format> = {
  yml: 'yaml',
  htm: 'html',
  rss: 'xml',
  atom: 'xml',
  svg: 'xml',
  opml: 'xml',
  geojson: 'json',
  'tab-separated-values': 'tsv',
}

/** Reads XML or HTML as a tree. */
export function load(
  source: `${string}.${'xml' | 'html' | 'svg' | 'rss' | 'atom'}`,
  options?: LoadOptions<never> & { schema?: undefined; format?: 'xml' | 'html' },
): Promise<Root>
export function load(
  source: string | URL,
  options: LoadOptions<never> & { schema?: undefined; format: 'xml' | 'html' },
): Promise<Root>
/** Reads CSV or TSV as rows of strings. */
export function load(
  source: `${string}.${'csv' | 'tsv'}`,
  options?: LoadOptions<never> & { schema?: undefined; format?: 'csv' | 'tsv' },
): Promise<Record<string, string>[]>
/**
 * Reads data from a file in the data folder, or from an http(s) URL.
 * @example await load('paper.csv') // → [{ name: 'Kami', size: '15' }]
 */
export function load<Data = unknown>(source: string | URL, options?: LoadOptions<Data>): Promise<Data>
export async function load(source: string | URL, options: LoadOptions = {}): Promise<unknown> {
  const at = placeOfCall()
  noteUnknownOptions('load()', options, LOAD_OPTIONS, at)
  const name = String(source)
  const { text, file, format } = /^https?:/i.test(name) ? await fromUrl(name, options, at) : fromFile(name, options)
  const { data, lines } = await READERS[format](text, file, options)
  if (data === undefined)
    throw new CreaseworkError('This file is empty', {
      at: { file },
      hint: 'If it is meant to hold no items, write [], or in a table the header.',
    })
  if (!options.schema) return data

  const result = await validate(options.schema, data)
  if (!result.faults) return result.value
  const locate = (path: PropertyKey[]): Location =>
    lines ? { file, text, line: lines[Number(path[0])] } : locateField(file, path, text)
  return throwAll(result.faults.map((fault) => faultError(fault, locate(fault.path))))
}

/**
 * Fetches a page as a tree, following redirects and honouring its charset.
 * @example const titleAt = async (url: string) => textOf(pipe(await fetchHtml(url), at('title')))
 */
export async function fetchHtml(
  url: string | URL,
  options: RequestOptions & Pick<LoadOptions, 'encoding'> = {},
): Promise<Root> {
  const at = placeOfCall()
  noteUnknownOptions('fetchHtml()', options, FETCH_OPTIONS, at)
  const { text, file } = await fromUrl(String(url), { ...options, format: 'html' }, at)
  return parseMarkup(text, { kind: 'data', file }, 'document')
}

interface Fetched {
  text: string
  file: string
  format: Format
}

function fromFile(source: string, options: LoadOptions): Fetched {
  const project = currentProject()
  const file = source.startsWith('file:') ? fileURLToPath(source) : resolve(project.dataFolder, source)
  const format = formatOf(source, [options.format ?? extname(file).slice(1)])
  project.dataFiles.add(file)
  const about = { file, encoding: options.encoding, isMarkup: isMarkup(format) }
  return { file, format, text: project.remember(file, `${format} ${options.encoding}`, () => readText(about)) }
}

async function fromUrl(source: string, options: LoadOptions, at: Location | undefined): Promise<Fetched> {
  if (!/^https?:/i.test(source) || !URL.canParse(source))
    throw new CreaseworkError('Expected a whole http or https URL', { at })
  const url = new URL(source)
  const { charsetOf, download, showUrl } = await import('../../files/remote.js')
  const { bytes, type } = await currentProject().remember(url.href, JSON.stringify(options.headers), () =>
    download(url, options, at, currentProject().cacheFolder),
  )
  const file = showUrl(url)
  const subtype = /^[^;]*[/+](?:x-)?([\w-]+)/.exec(type ?? '')?.[1]
  const format = formatOf(file, options.format ? [options.format] : [extname(url.pathname).slice(1), subtype], at)
  // JSON has no charset, and some servers add their default one to it.
  const encoding = options.encoding ?? (format === 'json' && isUtf8(bytes) ? undefined : charsetOf(type))
  return {
    file,
    format,
    text: decodeText(bytes, { file, encoding, isMarkup: isMarkup(format), isLenient: format === 'html' }),
  }
}

/** With no text there is no code frame, which would show a secret that is written in the call. */
function placeOfCall(): Location | undefined {
  const [call] = userFrames(captureCallSite())
  return call && { ...call, text: '' }
}

function formatOf(source: string, names: (string | undefined)[], at?: Location): Format {
  for (const name of names) {
    const format = ALIASES[name?.toLowerCase() ?? ''] ?? name?.toLowerCase()
    if (format && Object.hasOwn(READERS, format)) return format as Format
  }
  const hint = /xlsx?|ods/i.test(names[0] ?? '')
    ? 'Export the sheet as CSV.'
    : `Pass { format }, one of ${Object.keys(READERS).join(', ')}.`
  throw new CreaseworkError(`Cannot tell the format of ${source}`, { at, hint })
}

function isMarkup(format: Format): boolean {
  return format === 'xml' || format === 'html'
}
