import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CreaseworkError } from '../report/error.js'

const MOST_SHOWN = 20

/** The folder of a new site. It never overwrites, and remembers what it left alone. */
export class SiteFolder {
  readonly written: string[] = []
  /** The files that were there already, with other content than we would have given them. */
  readonly kept: string[] = []

  constructor(readonly root: string) {}

  /** Whether anything has this path, even a link that leads nowhere. */
  has(path: string): boolean {
    try {
      return Boolean(lstatSync(join(this.root, path)))
    } catch {
      return false
    }
  }

  /** Writes a file, unless there is one. */
  write(path: string, text: string): void {
    this.add(path, () => Buffer.from(text))
  }

  /** Copies a file in, unless there is one. The copy is the user's to edit, even if its source is read-only. */
  copy(path: string, source: string): void {
    this.add(path, () => readFileSync(source))
  }

  private add(path: string, bytes: () => Buffer): void {
    const file = join(this.root, path)
    try {
      if (!this.has(path)) {
        mkdirSync(dirname(file), { recursive: true })
        writeFileSync(file, bytes(), { flag: 'wx' })
        this.written.push(path)
      } else if (!statSync(file, { throwIfNoEntry: false })?.isFile() || !readFileSync(file).equals(bytes())) {
        this.kept.push(path)
      }
    } catch (cause) {
      throw new CreaseworkError(`Cannot write ${file}: ${(cause as Error).message}`, {
        at: null,
        hint: 'Clear the way, or name another folder. Running `init` again writes only what is still missing.',
        cause,
      })
    }
  }
}

/** A list of files for a person to read: the first screenful, and a count of the rest. */
export function abridged(lines: readonly string[]): string[] {
  const rest = lines.length - MOST_SHOWN
  return rest > 1 ? [...lines.slice(0, MOST_SHOWN), `and ${rest} more`] : [...lines]
}
