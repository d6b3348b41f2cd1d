import { toErrors, type CreaseworkError } from '../report/error.js'
import { parseToml, parseYaml } from '../content/data/parse-data.js'
import type { Split } from '../files/split-front-matter.js'
import { parseFrontMatter } from '../content/entries/front-matter.js'

/** What a file's front matter says. */
export interface OldFrontMatter {
  data: Record<string, unknown>
  /** None if the file has no front matter. */
  format: Split['format']
  /** The language that its fence names, if it is none that we read. */
  foreignLanguage: string | undefined
  /** Why it could not be read whole. Then `data` has the fields that could be read one by one. */
  fault: CreaseworkError | undefined
}

const asItIs = (_tag: string, value: unknown): unknown => value

/** Reads front matter, and never fails: the old generator's parser may accept what ours does not. */
export function readOldFrontMatter(split: Split, file: string, keepsDigits = false): OldFrontMatter {
  const { format, foreignLanguage } = split
  const source = { file, notes: [], keepsDigits }
  try {
    return { data: parseFrontMatter(split, source), format, foreignLanguage, fault: undefined }
  } catch {
    try {
      return {
        data: parseFrontMatter(split, { ...source, readTag: asItIs }),
        format,
        foreignLanguage,
        fault: undefined,
      }
    } catch (error) {
      return { data: salvaged(split, file), format, foreignLanguage, fault: toErrors(error, { file })[0] }
    }
  }
}

/** One broken line must not hide a mark of a draft, or the page's URL. */
function salvaged({ format, matter }: Split, file: string): Record<string, unknown> {
  const fields = format === 'toml' ? matter.split(/^\s*\[/m, 1)[0]! : matter
  const pieces = fields.split(format === 'yaml' ? /\n(?=[^\s#-][^\n]*:)/ : /\n(?=[ \t]*"?[\w.-]+"?[ \t]*[:=])/)
  return Object.fromEntries(
    pieces.flatMap((piece) => {
      try {
        const value =
          format === 'toml'
            ? parseToml(piece, { file })
            : parseYaml(piece.replace(/,\s*$/, ''), { file, notes: [], readTag: asItIs })
        if (typeof value === 'object' && value !== null) return Object.entries(value)
      } catch {
        // The rest of its first line is the likeliest value.
      }
      const [, name, rest] = /^\s*"?([\w.-]+)"?[ \t]*[:=][ \t]*(.*)/.exec(piece) ?? []
      return name === undefined ? [] : [[name, rest!.trim().replace(/^(["'])(.*)\1,?$/, '$2')]]
    }),
  )
}
