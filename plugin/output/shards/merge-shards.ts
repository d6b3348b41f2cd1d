import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Feature } from '../../pages/feature.js'
import { CreaseworkError } from '../../report/error.js'
import type { Problems, Strictness } from '../../report/problems.js'
import { makeFeatureFiles } from '../make-feature-files.js'
import { checkOutFolder } from '../folder/guard.js'
import { Publication, type Destination } from '../folder/publication.js'
import { removeFile } from '../../files/retry.js'
import { haveSameBytes, stageCopy } from '../folder/stage-file.js'
import { readShards, type ShardRecord } from './shard.js'

/** Gives the features that finish a site. `takeFile` removes a file of the shards' from it, and gives its text. */
type FeaturesOf = (records: ShardRecord[], takeFile: (path: string) => string | undefined) => Promise<Feature[]>

const AUTHORED = /\.(?:md|markdown|html?|view\.\w+)$/i

/** Joins shards into one site, does the work that needs all of it, and publishes it unless that finds a fatal problem. */
export async function mergeShards(
  folders: readonly string[],
  destination: Destination,
  featuresOf: FeaturesOf,
  problems: Problems,
): Promise<{ pages: number; isPublished: boolean; strict: Strictness }> {
  const records = readShards(folders)
  const { options } = records[0]!
  problems.chosen = options.severities ?? {}
  const inRoot = (path: string): string => resolve(destination.root, path)
  // The record names what its build read, from that build's root. Views, mock-ups and entries show where their folders are.
  const read = [...new Set(records.flatMap(({ sources }) => Object.keys(sources)))].map(inRoot)
  checkOutFolder(destination.folder, {
    root: destination.root,
    files: read,
    folders: [inRoot('site'), inRoot('layouts'), ...read.filter((file) => AUTHORED.test(file)).map(dirname)],
    wholeFolders: ['data', 'public', ...folders].map(inRoot),
  })
  const publication = await Publication.begin(destination)
  try {
    const files = new Map<string, string>()
    records.forEach((record, position) => {
      for (const path of record.files) {
        const file = join(folders[position]!, path)
        const first = files.get(path)
        if (!first) stageCopy(publication.folders, path, file)
        else if (!haveSameBytes(first, file))
          throw new CreaseworkError(`The shards were built from different sources: ${first} and ${file} differ`, {
            at: null,
          })
        files.set(path, first ?? file)
      }
    })
    const takeFile = (path: string): string | undefined => {
      const file = files.get(path)
      if (!file) return undefined
      files.delete(path)
      removeFile(join(publication.folders.staging, path))
      return readFileSync(file, 'utf8')
    }
    const pages = records.flatMap((record) => record.pages)
    const hasFile = (path: string): boolean => files.has(path)
    const features = await featuresOf(records, takeFile)
    const judge = await makeFeatureFiles(features, { pages, hasFile, folders: publication.folders }, problems)
    judge()
    const isPublished = !problems.areFatal(options.strict)
    if (isPublished) publication.publish()
    return { pages: pages.length, isPublished, strict: options.strict }
  } finally {
    publication.close()
  }
}
