import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { CreaseworkError } from '../tree/error.js'
import { MAX_SIZE, tooLarge } from '../tree/limits.js'
import type { Location } from '../tree/location.js'
import { currentProject } from './project.js'
import { readCached, writeCached, type Download } from './remote-cache.js'

/** How to ask for a URL. */
export interface RequestOptions {
  /** Sent to the URL's own origin alone. They appear in no message and are not stored. */
  headers?: Readonly<Record<string, string>> | undefined
  /** Milliseconds to wait for each whole response: 30,000 by default. */
  timeout?: number | undefined
  /** How often to ask again after a 429 or a 5xx: 3 by default. */
  retries?: number | undefined
}

/** A failure that says nothing about the resource, so the cached copy may stand in. */
class Outage extends Error {}

const MOST_REDIRECTS = 20
const LONGEST_WAIT = 60_000
const FIRST_WAIT = 200

/** Fetches a URL through the disk cache, which serves it with a warning when the host is down. */
export async function download(url: URL, options: RequestOptions, at: Location | undefined): Promise<Download> {
  const project = currentProject()
  const name = createHash('sha256')
    .update(JSON.stringify([url.href, options.headers]))
    .digest('hex')
  const file = join(project.cacheFolder, 'remote', name)
  const cached = readCached(file)
  try {
    const fresh = await fetchWithRetries(url, options, cached)
    if (fresh !== cached) writeCached(file, fresh)
    return fresh
  } catch (error) {
    if (error instanceof CreaseworkError) throw error
    const reason = `Cannot fetch ${showUrl(url)}: ${(error as Error).message}`
    if (!cached || !(error instanceof Outage)) throw new CreaseworkError(reason, { at, code: 'remote' })
    project.warn(new CreaseworkError(`${reason}. Using the cached copy`, { at, code: 'remote' }))
    return cached
  }
}

/** A URL without what may be secret in it: its credentials and the values of its query. */
export function showUrl({ origin, pathname, search }: URL): string {
  return (
    origin +
    pathname +
    search.replace(/=(?!\d{1,4}(?:&|$))[^&]+|(?<=[?&])[^&=]+(?=&|$)/g, (all) => (all.startsWith('=') ? '=…' : '…'))
  )
}

async function fetchWithRetries(
  url: URL,
  { headers, timeout = 30_000, retries = 3 }: RequestOptions,
  cached?: Download,
): Promise<Download> {
  for (let attempt = 0; ; attempt++) {
    const signal = AbortSignal.timeout(timeout)
    const asOutage = (error: Error): never => {
      if (error instanceof CreaseworkError) throw error
      const cause = error.cause as NodeJS.ErrnoException | undefined
      throw new Outage(
        signal.aborted ? `it timed out after ${timeout} ms` : cause?.message || cause?.code || error.message,
      )
    }
    const response = await follow(url, toHeaders(url, headers), cached, (target, init) =>
      fetch(target, { ...init, signal }).catch(asOutage),
    )
    const header = (name: string): string | null => response.headers.get(name)
    if (response.ok) {
      const bytes = await readBody(response, url).catch(asOutage)
      return { bytes, type: header('content-type'), etag: header('etag'), modified: header('last-modified') }
    }
    await response.body?.cancel()
    if (response.status === 304 && cached) return cached
    const status = `the server answered ${response.status} ${response.statusText}`.trim()
    if (response.status !== 429 && response.status < 500) throw new Error(status)
    const wait = waitFor(header('retry-after')) ?? FIRST_WAIT * 2 ** attempt
    if (attempt >= retries || wait > LONGEST_WAIT) throw new Outage(status)
    await sleep(wait)
  }
}

/** Follows redirects by hand, since `fetch` would carry a header such as `X-Api-Key` to another origin. */
async function follow(
  url: URL,
  own: Headers,
  cached: Download | undefined,
  send: (url: URL, init: RequestInit) => Promise<Response>,
): Promise<Response> {
  let target = new URL(url)
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const headers = new Headers(target.origin === url.origin ? own : undefined)
    if (cached?.etag) headers.set('if-none-match', cached.etag)
    if (cached?.modified) headers.set('if-modified-since', cached.modified)
    target.username = target.password = ''
    const response = await send(target, { headers, redirect: 'manual' })
    const next = response.headers.get('location')
    if (!next || ![301, 302, 303, 307, 308].includes(response.status)) return response
    await response.body?.cancel()
    target = new URL(next, target)
    if (!/^https?:$/.test(target.protocol)) throw new Error(`it redirects to a ${target.protocol} URL`)
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`)
}

function toHeaders({ username, password }: URL, given: RequestOptions['headers'] = {}): Headers {
  const headers = new Headers()
  if (username || password)
    headers.set(
      'authorization',
      `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`,
    )
  for (const [name, value] of Object.entries(given)) {
    try {
      headers.set(name, value)
    } catch {
      // The platform's own message would quote the value.
      throw new Error(`the header ${name} is not valid`)
    }
  }
  return headers
}

function waitFor(retryAfter: string | null): number | undefined {
  if (!retryAfter) return undefined
  const wait = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()
  return Number.isNaN(wait) ? undefined : Math.max(0, wait)
}

async function readBody(response: Response, url: URL): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  const declared = Number(response.headers.get('content-length'))
  if (declared > MAX_SIZE) await response.body?.cancel()
  else {
    for await (const chunk of response.body ?? []) {
      if ((size += chunk.length) > MAX_SIZE) break
      chunks.push(chunk)
    }
  }
  if (Math.max(size, declared) > MAX_SIZE) throw tooLarge({ file: showUrl(url) })
  return Buffer.concat(chunks)
}
