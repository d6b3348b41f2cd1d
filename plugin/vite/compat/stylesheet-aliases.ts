import { createIdResolver, type Alias, type Environment, type ResolvedConfig, type Rolldown } from 'vite'
import { relyOn } from './changed.js'

/** Is given the id that Vite has found for what a file names, and gives another to take its place, or nothing. */
type Interceptor = (resolved: string, written: string, importer: string) => string | undefined

type Resolver = (
  this: Rolldown.PluginContext,
  id: string,
  importer: string | undefined,
  options: object,
) => Promise<{ id: string } | string | null>

const PROBE = 'creasework-alias-probe'

/**
 * Intercepts what stylesheets import or name in `url()`. Vite resolves those without asking any plugin, but it does ask
 * the aliases. This is called once Vite's own plugins are set up, so that scripts keep the quicker aliases that have no
 * resolver.
 */
export async function interceptStylesheetFiles(environment: Environment, intercept: Interceptor): Promise<void> {
  const customResolver: Resolver = async function (id, importer, options) {
    const resolved = await this.resolve(id, importer, { ...options, skipSelf: true })
    return (resolved && importer && intercept(resolved.id, id, importer)) || resolved
  }
  // As in Vite, what an alias gives stands even if nothing is resolved there.
  const aliasResolver: Resolver = async function (id, ...rest) {
    return (await customResolver.call(this, id, ...rest)) ?? id
  }
  const config = environment.getTopLevelConfig()
  const resolve = config.environments[environment.name]?.resolve as ResolvedConfig['resolve']
  let isAsked = false
  Reflect.set(resolve, 'alias', [
    { find: PROBE, replacement: PROBE, customResolver: () => ((isAsked = true), PROBE) },
    ...resolve.alias.map((alias) => ({ customResolver: aliasResolver, ...alias })),
    { find: /^/, replacement: '', customResolver },
  ] as Alias[])
  // This is the resolver that stylesheets get. If it passed us by, a dotfile could be published.
  await createIdResolver(config)(environment, PROBE, undefined, true)
  relyOn(isAsked, "an alias's `customResolver` being asked for the files that stylesheets name")
}
