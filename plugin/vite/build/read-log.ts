import { isAbsolute } from 'node:path'

/** What a build has read. */
export class ReadLog {
  /** The files whose bytes were read, by us or by Vite, which the output folder must not hold. */
  readonly files: Set<string> = new Set()
  /** Every path and URL that was looked at, for a shard or a watcher. Remote data has its bytes. */
  readonly sources: Map<string, unknown> = new Map()

  constructor(private readonly keepsSources: boolean) {}

  /** The sources that are on the disk. */
  get watchable(): string[] {
    return [...this.sources.keys()].filter((path) => !URL.canParse(path) || /^\w:/.test(path))
  }

  /** Does a read, and notes it. */
  track<Result>(path: string, purpose: string, read: () => Result): Result {
    // An asset that is only looked for is not read.
    if (purpose !== 'asset' && isAbsolute(path)) this.files.add(path)
    if (!this.keepsSources) return read()
    this.sources.set(path, undefined)
    const result = read()
    if (result instanceof Promise)
      result.then(
        ({ bytes }: { bytes: Uint8Array }) => this.sources.set(path, bytes),
        () => undefined,
      )
    return result
  }
}
