import type { InlineConfig, Plugin } from 'vite'
import { importPeer } from '../files/optional-peer.js'
import { usageError } from '../report/error.js'
import type { Command } from '../vite/setup.js'

/** Runs Vite's build for a command, in a project that must have the plugin. */
export async function runVite(config: InlineConfig, command: Command): Promise<void> {
  const { build } = await importPeer('vite', 'This command', () => import('vite'))
  const guard: Plugin = {
    name: 'creasework:command',
    configResolved({ plugins, configFile, root }) {
      if (plugins.some(({ name }) => name === 'creasework')) return
      const hint = "Add creasework() from 'creasework/vite' to its plugins, or run `creasework init`."
      throw usageError(
        configFile ? `${configFile} does not use Creasework` : `There is no Vite config in ${root}`,
        hint,
      )
    },
  }
  await build({ ...config, plugins: [guard], creasework: command } as InlineConfig)
}
