import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'

const chunk = Buffer.allocUnsafeSlow(256 * 1024)

/** The SHA-256 of some text or bytes, in hexadecimal. */
export function hashOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex')
}

/** The same of a file's bytes, read in pieces, since it may be a film. */
export function hashFile(file: string): string {
  const hash = createHash('sha256')
  const descriptor = openSync(file, 'r')
  try {
    for (let count; (count = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, count))
  } finally {
    closeSync(descriptor)
  }
  return hash.digest('hex')
}
