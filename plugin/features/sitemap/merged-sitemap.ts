import { existsSync, readFileSync, rmSync } from 'node:fs'
import { stageData, type Folders } from '../../output/folder/stage-file.js'
import type { ShardRecord } from '../../output/shards/shard.js'
import { rowsIn, sitemapFiles } from './sitemap.js'

/** A shard's sitemap lists pages that it did not make. This takes out of the staged one those that forbid indexing. */
export function mergeSitemap(records: readonly ShardRecord[], folders: Folders): void {
  const unlisted = new Set(records.flatMap(({ sitemap }) => sitemap?.unlisted ?? []))
  if (unlisted.size === 0) return
  const { address, paths } = records.find(({ sitemap }) => sitemap)!.sitemap!
  const staged = paths.map((path) => `${folders.staging}/${path}`).filter((file) => existsSync(file))
  const rows = staged.flatMap((file) => rowsIn(readFileSync(file, 'utf8'))).filter((row) => !unlisted.has(row))
  for (const file of staged) rmSync(file)
  for (const [path, text] of sitemapFiles(rows, address)) stageData(folders, path, text)
}
