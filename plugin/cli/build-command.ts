import { resolve } from 'node:path'
import { parseShard } from '../output/shards/shard.js'
import { usageError } from '../report/error.js'
import { runVite } from './run-vite.js'

/** The flags of `creasework build`. */
export interface BuildFlags {
  shard?: string
  profile?: boolean
  workers?: number
  outDir?: string
  base?: string
  config?: string
  mode?: string
}

/** Builds the site, or a shard of it. */
export async function build(
  root: string | undefined,
  { shard, profile, workers, outDir, base, config, mode }: BuildFlags,
): Promise<void> {
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 0))
    throw usageError(`--workers takes a whole number from 0, not "${workers}"`)
  const command = { shard: shard === undefined ? shard : parseShard(String(shard)), profile, workers }
  await runVite({ root, base, mode, configFile: config, build: { outDir: outDir && resolve(String(outDir)) } }, command)
}
