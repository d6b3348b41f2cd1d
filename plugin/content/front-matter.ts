import { CreaseworkError } from '../tree/error.js'
import { readFlatYaml } from './flat-yaml.js'
import { parseJson, parseToml, parseYaml } from './parse-data.js'

/** An entry's text in two parts. */
export interface Split {
  format: keyof typeof PARSERS | undefined
  matter: string
  linesBefore: number
  body: string
}

const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson }
const OPENING = /^\s*(---|\+\+\+|;;;)[ \t]*(ya?ml|toml|json)?[ \t]*\n/
const FENCES: Record<string, { format: Split['format']; closing: RegExp }> = {
  '---': { format: 'yaml', closing: /\n(?:---+|\.\.\.)[ \t]*(?:\n|$)/g },
  '+++': { format: 'toml', closing: /\n\+\+\+[ \t]*(?:\n|$)/g },
  ';;;': { format: 'json', closing: /\n;;;[ \t]*(?:\n|$)/g },
}
const HAS_FIELD = /^[ \t]*["']?[\p{L}\p{N}_][\p{L}\p{N}_. -]*["']?[ \t]*[:=]|^\s*\{/mu

/** Splits off the front matter, without parsing it. */
export function splitFrontMatter(text: string, file: string): Split {
  const none = { format: undefined, matter: '', linesBefore: 0, body: text }
  const opening = OPENING.exec(text)
  if (!opening) return /^\s*\{\s*"/.test(text) ? splitJson(text) : none

  const [lead, fence, named] = opening
  const { format, closing } = FENCES[fence!]!
  const linesBefore = lead.split('\n').length - 1
  closing.lastIndex = lead.length - 1
  const end = closing.exec(text)
  if (!end) {
    if (!HAS_FIELD.test(text.slice(lead.length).trimStart().split('\n', 1)[0]!)) return none
    throw new CreaseworkError('The front matter is never closed', {
      at: { file, line: linesBefore },
      hint: `End it with a line of ${fence}`,
    })
  }
  const matter = text.slice(lead.length, end.index + 1)
  // Text between two thematic breaks is Markdown, not front matter.
  if (fence === '---' && !HAS_FIELD.test(matter) && /^[ \t]*[^\s#-]/m.test(matter)) return none
  return {
    format: named ? (named.replace('yml', 'yaml') as Split['format']) : format,
    matter,
    linesBefore,
    body: text.slice(closing.lastIndex),
  }
}

/** The fields of the front matter. */
export function parseFrontMatter({ format, matter, linesBefore }: Split, file: string): Record<string, unknown> {
  if (!format) return {}
  // V8 keeps a whole string alive for any slice of it, so without a copy each title would hold on to its post.
  const text = Buffer.from(matter).toString()
  const data = (format === 'yaml' && readFlatYaml(text)) || (PARSERS[format](text, { file, linesBefore }) ?? {})
  if (typeof data === 'object' && !Array.isArray(data)) return data as Record<string, unknown>
  throw new CreaseworkError('The front matter must be fields and their values', {
    at: { file, line: linesBefore + 1 },
    hint: 'Write each as `title: Hello`, with a space after the colon.',
  })
}

/** Hugo's form: an object at the top of the file, with no fence. */
function splitJson(text: string): Split {
  let depth = 0
  let end = text.length
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === '{') depth++
    else if (token === '}' && --depth === 0) {
      end = index + 1
      break
    }
  }
  return { format: 'json', matter: text.slice(0, end), linesBefore: 0, body: text.slice(end) }
}
