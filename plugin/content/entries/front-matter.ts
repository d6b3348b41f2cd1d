import { CreaseworkError } from '../../report/error.js'
import type { Split } from '../../files/split-front-matter.js'
import { findCause } from '../data/find-cause.js'
import { readFlatYaml } from '../data/flat-yaml.js'
import { parseJson, parseToml, parseYaml, type DataSource } from '../data/parse-data.js'

const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson }

/** The fields of the front matter. */
export function parseFrontMatter(split: Split, source: DataSource): Record<string, unknown> {
  const { format, matter, linesBefore, body } = split
  if (!format) return {}
  // V8 keeps a whole string alive for any slice of it, so without a copy each title would hold on to its post.
  const text = body ? Buffer.from(matter).toString() : matter
  const data = (format === 'yaml' && readFlatYaml(text)) || (PARSERS[format](text, { ...source, linesBefore }) ?? {})
  if (typeof data === 'object' && !Array.isArray(data)) return data as Record<string, unknown>
  const cause = format === 'yaml' ? findCause('YAML', text, text.trimEnd().split('\n').length) : undefined
  throw new CreaseworkError(`The front matter must be fields and their values${cause ? `: ${cause.reason}` : ''}`, {
    at: { file: source.file, line: linesBefore + (cause?.line ?? 1), column: cause?.column },
    hint: cause?.hint ?? 'Write each as `title: Hello`, with a space after the colon.',
  })
}
