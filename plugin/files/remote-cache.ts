import { readFileSync, rmSync } from 'node:fs'
import CachePolicy from 'http-cache-semantics'
import { hashOf } from './hash.js'
import { writeWhole } from './retry.js'

/** A response's body, and what matters later of its headers. */
export interface Download {
  bytes: Buffer
  type: string | null
  /** What RFC 9111 makes of the response, in the form that is stored. */
  policy?: object
}

/** A response's other headers, such as its cookies, have no business on the disk. */
const KEPT_HEADERS = ['etag', 'last-modified', 'cache-control', 'vary']

/** What there is to keep of a response from a URL. */
export function toDownload(url: URL, response: Response, bytes: Buffer): Download {
  const policy = new CachePolicy(requestFor(url), keptOf(response), { shared: false })
  return { bytes, type: response.headers.get('content-type'), policy: policy.toObject() }
}

/** The headers that ask whether a copy is still good. There are none for another URL than the one that it came from. */
export function validatorsFor(url: URL, cached: Download | undefined): Record<string, string> {
  return (policyOf(cached)?.revalidationHeaders(requestFor(url)) ?? {}) as Record<string, string>
}

/** A copy that a 304 has confirmed, with the headers that it brought. */
export function confirmed(url: URL, response: Response, cached: Download): Download {
  const outcome = policyOf(cached)?.revalidatedPolicy(requestFor(url), keptOf(response))
  const policy = outcome?.matches ? outcome.policy.toObject() : undefined
  const before = cached.policy as CachePolicy.CachePolicyObject
  return policy && JSON.stringify(policy.resh) !== JSON.stringify(before.resh) ? { ...cached, policy } : cached
}

/** A cache file is a line of JSON and then the body. One that cannot be read is as good as none. */
export function readCached(file: string): Download | undefined {
  try {
    const stored = readFileSync(file)
    const end = stored.indexOf('\n')
    const { size, ...headers } = JSON.parse(stored.toString('utf8', 0, end)) as Omit<Download, 'bytes'> & {
      size: number
    }
    const download = { ...headers, bytes: stored.subarray(end + 1) }
    return size === download.bytes.length && policyOf(download)?.storable() !== false ? download : undefined
  } catch {
    return undefined
  }
}

/** Stores a response, whole or not at all. With none, or one that forbids it, the old copy goes. */
export function writeCached(file: string, download: Download | undefined): void {
  try {
    if (!download || !policyOf(download)?.storable()) return rmSync(file, { force: true })
    const { bytes, ...headers } = download
    const head = Buffer.from(`${JSON.stringify({ ...headers, size: bytes.length })}\n`)
    writeWhole(file, Buffer.concat([head, bytes]), 0o600)
  } catch {
    // A folder that cannot be written to costs the cache, not the data.
  }
}

function policyOf(download: Download | undefined): CachePolicy | undefined {
  return download?.policy && CachePolicy.fromObject(download.policy as CachePolicy.CachePolicyObject)
}

/** A policy stores its request, which may hold secrets. The headers are in the file's name already, so `Vary` holds. */
function requestFor({ origin, pathname, search }: URL): CachePolicy.HttpRequest {
  return { url: hashOf(`${origin}${pathname}${search}`), headers: {} }
}

function keptOf({ status, headers }: Response): CachePolicy.HttpResponse {
  const kept = Object.fromEntries([...headers].filter(([name]) => KEPT_HEADERS.includes(name)))
  // The library knows directives only in lower case.
  if (kept['cache-control']) kept['cache-control'] = kept['cache-control'].toLowerCase()
  return { status, headers: kept }
}
