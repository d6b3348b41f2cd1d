import { join, resolve } from 'node:path'
import type { Problems, Strictness } from '../pages/problems.js'
import { CreaseworkError } from '../tree/error.js'
import { checkOutFolder } from './check-out-folder.js'
import { reportLinks, stageSearchIndex } from './finish-site.js'
import { Publication, type Destination } from './publication.js'
import { readShards } from './shard.js'
import { haveSameBytes, stageCopy } from './stage-file.js'

/** Joins shards into one site, does the work that needs all of it, and publishes it unless that finds a fatal problem. */
export async function mergeShards(
  folders: readonly string[],
  destination: Destination,
  problems: Problems,
): Promise<{ pages: number; isPublished: boolean; strict: Strictness }> {
  const records = readShards(folders)
  const { options } = records[0]!
  const sources = folders.map((folder) => resolve(folder))
  const projectFolders = ['site', 'layouts', 'data', 'public', 'node_modules'].map((name) => resolve(name))
  checkOutFolder(destination.folder, [process.cwd(), ...sources, ...projectFolders], sources)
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
    const pages = records.flatMap((record) => record.pages)
    const index = new Set(options.search ? await stageSearchIndex(publication.folders, pages) : [])
    const links = records.flatMap((record) => record.links.map((link) => ({ ...link, locate: () => link.at })))
    reportLinks(
      links,
      (path) => files.has(path) || index.has(path),
      new Map(records.flatMap(({ ids }) => ids)),
      options.links,
      problems,
    )
    const isPublished = !problems.areFatal(options.strict)
    if (isPublished) publication.publish()
    return { pages: pages.length, isPublished, strict: options.strict }
  } finally {
    publication.close()
  }
}
