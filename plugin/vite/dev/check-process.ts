import type { InlineConfig } from 'vite'
import { runCheck } from './run-check.js'

// The dev server sends a config, and ends this process once it has the verdict.
process.once('message', async (config: InlineConfig) => process.send?.(await runCheck(config)))
process.once('disconnect', () => process.exit())
