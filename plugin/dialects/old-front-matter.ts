import { toErrors, type CreaseworkError } from '../report/error.js'
import { parseToml, parseYaml } from '../content/data/parse-data.js'
import type { Split } from '../files/split-front-matter.js'
import { parseFrontMatter } from '../content/entries/front-matter.js'
import { ignoreTag } from '../content/data/load-yaml.js'

/** What a file's front matter says. */
export interface OldFrontMatter extends Pick<Split, 'format' | 'foreignLanguage'> {
  data: Record<string, unknown>
  /** Why it could not be read whole. Then `data` has the fields that could be read one by one. */
  fault?: CreaseworkError | undefined
}

/** Reads front matter, and never fails: the old generator's parser may accept what ours does not. */
export function readOldFrontMatter(split: Split, file: string, keepsDigits = false): OldFrontMatter {
  const { format, foreignLanguage } = split
  try {
    const data = parseFrontMatter(split, { file, notes: [], keepsDigits, readTag: ignoreTag })
    return { data, format, foreignLanguage }
  } catch (error) {
    return { data: salvaged(split, file), format, foreignLanguage, fault: toErrors(error, { file })[0] }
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
            : parseYaml(piece.replace(/,\s*$/, ''), { file, notes: [], readTag: ignoreTag })
        if (typeof value === 'object' && value !== null) return Object.entries(value)
      } catch {
        // The rest of its first line is the likeliest value.
      }
      const [, name, rest] = /^\s*"?([\w.-]+)"?[ \t]*[:=][ \t]*(.*)/.exec(piece) ?? []
      return name === undefined ? [] : [[name, rest!.trim().replace(/^(["'])(.*)\1,?$/, '$2')]]
    }),
  )
}
