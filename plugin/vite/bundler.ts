import type { ResolvedConfig } from 'vite'
import type { Bundler } from '../pages/bundler.js'
import type { MockUpNeeds } from '../pages/urls/layout-bundles.js'
import { escapeRegExp } from '../tree/escape.js'
import { mappedUrl } from '../tree/urls/import-map.js'

/** What pages ask of Vite, from its config and what a build or the dev server does in a way of its own. */
export function bundlerOf(
  config: ResolvedConfig,
  own: Pick<Bundler, 'bundle' | 'finishPage' | 'isServed' | 'nameAsset'>,
): Bundler {
  const defined = Object.keys(config.define ?? {}).map(escapeRegExp)
  const filledIn = new RegExp(
    `(?<![\\w$.])(?:${[String.raw`import\.meta\.(?:env|glob|hot)`, ...defined].join('|')})(?![\\w$])`,
  )
  const { renderBuiltUrl } = config.command === 'build' ? config.experimental : {}
  const builtUrl: Bundler['builtUrl'] = (path, isPublic, hostId) => {
    const given = renderBuiltUrl!(path, { type: isPublic ? 'public' : 'asset', hostId, hostType: 'html', ssr: false })
    if (typeof given !== 'object') return given || undefined
    if (given.runtime) throw new Error(`renderBuiltUrl gave { runtime } for ${path}, which a page cannot use`)
    return given.relative === undefined ? undefined : { isRelative: given.relative }
  }
  return {
    ...own,
    assetsFolder: config.build.assetsDir,
    assetSources: config.html?.additionalAssetSources,
    needsBundling: (code) => filledIn.test(code),
    builtUrl: renderBuiltUrl && builtUrl,
  }
}

/**
 * The URL that an import map gives to a name that a script imports, and that map's mock-up. All mock-ups share their
 * scripts, so if some that have scripts do not map the name, it is left to the map only where Vite cannot find it.
 */
export async function findMapped(
  specifier: string,
  needs: readonly MockUpNeeds[],
  isInstalled: () => Promise<boolean>,
): Promise<{ url: string; mockUp: string } | undefined> {
  const maps = ({ mappings }: MockUpNeeds): boolean => mappedUrl(specifier, mappings) !== undefined
  const first = needs.find(maps)
  if (!first || (needs.some((each) => each.scripts.length > 0 && !maps(each)) && (await isInstalled())))
    return undefined
  return { url: mappedUrl(specifier, first.mappings)!, mockUp: first.file }
}

/** What may be a name in an import map. */
export const BARE_NAME: RegExp = /^[^./\0]/
