import { relative } from 'node:path'
import { hashFile, hashOf } from '../../files/hash.js'
import { statOf } from '../../files/if-there.js'
import type { Site } from '../../pages/site.js'
import { listFiles } from '../folder/list-files.js'
import { FORMAT, type Shard, type ShardRecord } from './shard.js'

/** A shard to build, and what its record is to say of the build. */
export interface ShardRequest extends Shard {
  /** All that was read, by path or URL. Remote data has its bytes. */
  sources: ReadonlyMap<string, unknown>
  /** The settings in which shards must agree, as plain data. */
  configuration: unknown
  /** Those that `merge` goes by. */
  options: ShardRecord['options']
}

/** What `merge` needs to know of a shard that has been staged. */
export function recordOf(site: Site, shard: ShardRequest, staging: string, pages: string[]): ShardRecord {
  const { root } = site.settings.project
  const hash = (data: string | Uint8Array): string => hashOf(data).slice(0, 16)
  const nameOf = (file: string): string => relative(root, file).replaceAll('\\', '/')
  const sources: Record<string, string> = {}
  for (const source of [...shard.sources.keys(), ...site.publicFiles.values()]) {
    const bytes = shard.sources.get(source)
    // A URL may hold a secret, so it goes by its hash.
    if (bytes instanceof Uint8Array) sources[`the remote data ${hash(source)}`] = hash(bytes)
    else if (statOf(source)?.isFile()) sources[nameOf(source)] = hashFile(source).slice(0, 16)
  }
  sources['the list of pages'] = hash([...site.routes.keys()].sort().join('\n'))
  sources['the configuration'] = hash(JSON.stringify(shard.configuration))
  const { index, count, options } = shard
  const files = listFiles(staging).sort()
  const record: ShardRecord = { format: FORMAT, index, count, sources, options, files, pages }
  for (const feature of site.features) Object.assign(record, feature.record?.())
  return record
}
