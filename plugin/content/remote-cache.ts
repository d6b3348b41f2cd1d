import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/** A response's body, and the headers that matter later. */
export interface Download {
  bytes: Buffer
  type: string | null
  etag: string | null
  modified: string | null
}

/** A cache file is a line of JSON and then the body. One that cannot be read is as good as none. */
export function readCached(file: string): Download | undefined {
  try {
    const stored = readFileSync(file)
    const end = stored.indexOf('\n')
    const { size, ...headers } = JSON.parse(stored.toString('utf8', 0, end)) as Omit<Download, 'bytes'> & {
      size: number
    }
    return size === stored.length - end - 1 ? { ...headers, bytes: stored.subarray(end + 1) } : undefined
  } catch {
    return undefined
  }
}

/** Stores a response, whole or not at all. */
export function writeCached(file: string, { bytes, ...headers }: Download): void {
  try {
    const partial = `${file}.${randomUUID()}`
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(
      partial,
      Buffer.concat([Buffer.from(`${JSON.stringify({ ...headers, size: bytes.length })}\n`), bytes]),
      { mode: 0o600 },
    )
    renameSync(partial, file)
  } catch {
    // A folder that cannot be written to costs the cache, not the data.
  }
}
