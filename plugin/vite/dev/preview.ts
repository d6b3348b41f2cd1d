import { readFileSync } from 'node:fs'
import type { ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { PreviewServer } from 'vite'
import { statOf } from '../../files/if-there.js'
import { pathWithin } from '../../files/paths.js'
import { fileFor } from '../../pages/routes.js'
import { isRead, NOT_FOUND, pathOf, redirectsToFolder, send } from './http.js'

/** Vite's own server leaves the escapes of reserved characters undecoded, and all of them if one is malformed. */
const MISREAD_BY_VITE = /^[^?]*%(?:2[346bcf]|3[abdf]|40|(?![\da-f]{2}))/i

/** Makes `vite preview` answer as the dev server does. It gives the function that adds the last middleware. */
export function servePreview({ middlewares, config }: PreviewServer, folder: string): () => void {
  const base = config.base.startsWith('/') ? config.base : new URL(config.base, 'http://localhost').pathname
  const hasFile = (path: string): boolean =>
    pathWithin(folder, join(folder, path)) !== undefined && Boolean(statOf(join(folder, path))?.isFile())
  const sendFile = (response: ServerResponse, status: number, file: string): void =>
    send(response, status, file, hasFile(file) ? readFileSync(join(folder, file)) : NOT_FOUND, config.preview.headers)
  middlewares.use((request, response, next) => {
    const path = isRead(request) ? pathOf(request.url!, base) : undefined
    if (path && redirectsToFolder(request, response, path, hasFile)) return
    if (path && MISREAD_BY_VITE.test(request.url!) && hasFile(fileFor(path)))
      return sendFile(response, 200, fileFor(path))
    if (path?.endsWith('/')) request.url = request.url!.replace(/(?=\?)|$/, 'index.html')
    next()
  })
  return () => middlewares.use((_, response) => sendFile(response, 404, '404.html'))
}
