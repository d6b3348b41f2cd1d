import type { IncomingMessage, ServerResponse } from 'node:http'
import { lookup } from 'mrmime'
import { fileFor } from '../../pages/routes.js'
import { decodeUrl } from '../../tree/urls/url.js'

/** The page for a URL that is nothing, in a site with no `404.html`. */
export const NOT_FOUND =
  '<!doctype html><html lang="en"><head><title>Not found</title></head><body><h1>404</h1><p>No page has this URL.</p></body></html>'

/** The decoded path of a URL from the site's root, or nothing if it lies outside the base. */
export function pathOf(url: string, base: string): string | undefined {
  const path = decodeUrl(url.replace(/[?#].*/s, ''))
  const prefix = decodeUrl(base)
  return path.startsWith(prefix) ? path.slice(prefix.length - 1) : undefined
}

/** Whether a request only reads. */
export function isRead({ method }: IncomingMessage): boolean {
  return method === 'GET' || method === 'HEAD'
}

/** Sends `/about` on to `/about/`, as static hosts do, if that is a page. Says whether it did. */
export function redirectsToFolder(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  hasFile: (file: string) => boolean,
): boolean {
  if (path.endsWith('/') || path.startsWith('//') || hasFile(fileFor(path)) || !hasFile(fileFor(`${path}/`)))
    return false
  response.writeHead(301, { location: request.url!.replace(/(?=\?)|$/, '/'), 'cache-control': 'no-store' }).end()
  return true
}

/** Answers with a file's bytes, typed by its name. */
export function send(
  response: ServerResponse,
  status: number,
  file: string,
  data: string | Uint8Array,
  headers: object | undefined,
): void {
  const type = lookup(file) ?? (file.endsWith('.ico') ? 'image/x-icon' : 'application/octet-stream')
  const charset = type.startsWith('text/') ? '; charset=utf-8' : ''
  response.writeHead(status, { 'content-type': type + charset, 'cache-control': 'no-cache', ...headers }).end(data)
}
