import { join } from 'node:path'
import { normalizePath, type IndexHtmlTransformContext, type ResolvedConfig } from 'vite'
import type { PageFacts } from '../../pages/bundler.js'
import { htmlHooksOf, runHook, withAdditions, type HookContext, type HookResult, type HtmlHook } from './hooks.js'
import { withNonce } from './nonce.js'
import { mayReadHtml } from './reads-html.js'

/** What a build or the dev server tells the hooks. */
export interface HookHost {
  context(): HookContext
  /** `bundle` and `chunk`, or `server`. */
  about(mockUp: string | undefined): Partial<IndexHtmlTransformContext>
  /** Is given each page after the hooks. */
  complete?(html: string, page: PageFacts): string
}

/**
 * Gives a function that takes a page through the HTML hooks that run after bundling, or nothing if that would change no
 * page. A hook that looks at neither the HTML nor the path runs once for each mock-up.
 */
export function pageHooks(
  config: ResolvedConfig,
  host: HookHost,
): ((html: string, page: PageFacts) => Promise<string>) | undefined {
  const hooks = htmlHooksOf(config.plugins).late
  const nonce = config.html?.cspNonce
  if (hooks.length === 0 && !nonce && !config.build.chunkImportMap) return undefined
  const shared = new Map<HtmlHook, Map<string | undefined, HookResult['additions']>>()
  for (const hook of hooks) if (!mayReadHtml(hook.handler)) shared.set(hook, new Map())

  const run = async (hook: HtmlHook, html: string, { path, url, mockUp }: PageFacts): Promise<HookResult> => {
    let hasAskedForPage = false
    const told = <Value>(value: Value): Value => ((hasAskedForPage = true), value)
    const about = host.about(mockUp)
    const result = await runHook(hook, host.context(), html, {
      ...about,
      get filename() {
        return normalizePath(mockUp ?? told(join(config.root, path)))
      },
      get path() {
        return told(`/${path}`)
      },
      get originalUrl() {
        return told(about.server && config.base + url.slice(1))
      },
    })
    if (!hasAskedForPage && result.html === html) shared.get(hook)?.set(mockUp, result.additions)
    return result
  }
  return async (given, page) => {
    let html = given
    for (const hook of page.isBuiltIn ? [] : hooks) {
      const additions = shared.get(hook)?.get(page.mockUp)
      html = withAdditions(additions ? { html, additions } : await run(hook, html, page))
    }
    html = host.complete?.(html, page) ?? html
    return nonce ? withNonce(html, nonce) : html
  }
}
