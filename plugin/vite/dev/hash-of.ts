import { createHash } from 'node:crypto'

/** A short hash, to tell one version of a text from another. */
export function hashOf(text: string | Uint8Array): string {
  return createHash('sha1').update(text).digest('hex').slice(0, 12)
}
