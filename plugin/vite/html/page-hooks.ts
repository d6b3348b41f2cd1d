import { join } from 'node:path'
import { normalizePath, type IndexHtmlTransformContext, type ResolvedConfig } from 'vite'
import type { PageFacts } from '../../pages/bundler.js'
import { htmlHooksOf, runHook, withAdditions, type HookContext } from './hooks.js'
import { withNonce } from './nonce.js'

/** What a build or the dev server tells the hooks. */
export interface HookHost {
  context(): HookContext
  /** `bundle` and `chunk`, or `server`. */
  about(mockUp: string | undefined): Partial<IndexHtmlTransformContext>
  /** Is given each page after the hooks. */
  complete?(html: string, page: PageFacts): string
}

/** Gives a function that takes a page through the HTML hooks that run after bundling, unless that would change no page. */
export function pageHooks(
  config: ResolvedConfig,
  host: HookHost,
): ((html: string, page: PageFacts) => Promise<string>) | undefined {
  const hooks = htmlHooksOf(config.plugins).late
  const nonce = config.html?.cspNonce
  if (hooks.length === 0 && !nonce && !config.build.chunkImportMap) return undefined
  return async (given, page) => {
    const { path, url, mockUp, isBuiltIn } = page
    let html = given
    for (const hook of isBuiltIn ? [] : hooks) {
      const about = host.about(mockUp)
      const filename = normalizePath(mockUp ?? join(config.root, path))
      const originalUrl = about.server && config.base + url.slice(1)
      html = withAdditions(
        await runHook(hook, host.context(), html, { ...about, filename, path: `/${path}`, originalUrl }),
      )
    }
    html = host.complete?.(html, page) ?? html
    return nonce ? withNonce(html, nonce) : html
  }
}
