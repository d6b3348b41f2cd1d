// Bundles the package into lib/. Rolldown's own command would list every file that it writes, at any log level.
import { rmSync } from 'node:fs'
import { build } from 'rolldown'
import { loadConfig } from 'rolldown/config'

rmSync('lib', { recursive: true, force: true })
for (const options of await loadConfig('plugin/rolldown.config.ts')) await build(options)
