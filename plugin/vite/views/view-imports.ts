import { dirname, isAbsolute, resolve } from 'node:path'
import type { Plugin } from 'vite'

/** What the id of an imported layout starts with, after the NUL that marks it as virtual. */
export const LAYOUT = 'creasework-layout:'

/** The entries that views must share with the plugin, so the module runner may not load copies of them. */
export const OWN_ENTRIES: string[] = ['creasework', 'creasework/xpath']

/** Makes an imported `.html` file a layout, and an imported image or font its published URL. */
export function viewImports(): Plugin {
  return {
    name: 'creasework:imports',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'server',
    resolveId: {
      filter: { id: /^[^\0].*\.html?$/ },
      async handler(id, importer) {
        if (!importer || importer.endsWith('.html')) return undefined
        const resolved = await this.resolve(id, importer, { skipSelf: true })
        // One that does not exist gets an id too. The runner reports it, and nothing stale is cached once it does.
        const isFound = resolved && isAbsolute(resolved.id) && !resolved.external
        return `\0${LAYOUT}${isFound ? resolved.id : resolve(dirname(importer), id)}.js`
      },
    },
    load(id) {
      const [file, query] = id.split('?') as [string, string?]
      const call = (name: string, argument: string): string =>
        `import { ${name} } from 'creasework'\nexport default ${name}(${JSON.stringify(argument)})`
      // Our runner reads layouts itself. This is for others, such as Vitest.
      if (id.startsWith(`\0${LAYOUT}`)) return call('readLayout', id.slice(LAYOUT.length + 1, -3))
      const flags = query?.split('&').filter((flag) => flag !== 'no-inline') ?? []
      const isAsset =
        isAbsolute(file) && (flags.length === 0 ? this.environment.config.assetsInclude(file) : flags.join() === 'url')
      return isAsset ? call('assetUrl', file) : undefined
    },
  }
}
