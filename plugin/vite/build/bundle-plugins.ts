import type { Plugin } from 'vite'
import { BARE_NAME, findMapped } from '../bundler.js'
import { namesLikeOurs } from './asset-names.js'
import { dropChunk, RESOLVED, type Bundles } from './bundles.js'

/** The input of a build that has no other: Vite demands one. */
export const EMPTY_ENTRY = 'creasework-empty-entry'

/** What keeps a plugin to the build of what browsers load. */
export const IN_CLIENT_BUILD: Partial<Plugin> = { apply: 'build', applyToEnvironment: ({ name }) => name === 'client' }

/** The hooks through which a build makes its bundles. `hasOwnNames` says whether the user has set `assetFileNames`. */
export function bundlePlugins(current: () => Bundles | undefined, hasOwnNames: () => boolean): Plugin[] {
  const filter = { id: [new RegExp(`${EMPTY_ENTRY}$`), /\.html?\.(?:\d+-\d+(?:-changed)?|entry)\.js$/] }
  const shared = { ...IN_CLIENT_BUILD, enforce: 'pre' } as const
  const bundles: Plugin = {
    ...shared,
    name: 'creasework:bundles',
    resolveId: {
      filter: { id: [new RegExp(`${EMPTY_ENTRY}$`), new RegExp(`^${RESOLVED}`)] },
      handler: (id) => (id.startsWith(RESOLVED) ? decodeURIComponent(id.slice(RESOLVED.length)) : `\0${EMPTY_ENTRY}`),
    },
    load: { filter, handler: (id) => current()?.codeOf(id) ?? 'globalThis.creasework' },
    outputOptions(output) {
      if (hasOwnNames()) return undefined
      return {
        ...output,
        assetFileNames: namesLikeOurs(output.assetFileNames, this.environment.config.build.assetsDir),
      }
    },
    generateBundle: {
      order: 'pre',
      handler(_, output) {
        current()?.read(this, output)
        for (const [name, chunk] of Object.entries(output))
          if (chunk.type === 'chunk' && chunk.facadeModuleId === `\0${EMPTY_ENTRY}`) dropChunk(name, output)
      },
    },
  }
  const importMaps: Plugin = {
    ...shared,
    name: 'creasework:import-maps',
    resolveId: {
      filter: { id: BARE_NAME },
      async handler(id, importer) {
        const isInstalled = async (): Promise<boolean> => Boolean(await this.resolve(id, importer))
        return importer && (await findMapped(id, current()?.needs ?? [], isInstalled))
          ? { id, external: true }
          : undefined
      },
    },
  }
  return [bundles, importMaps]
}
