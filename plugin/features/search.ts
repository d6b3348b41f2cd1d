import { importPeer } from '../content/optional-peer.js'
import { isHtmlPath } from '../pages/routes.js'
import { CreaseworkError } from '../report/error.js'

/** The folder of the search index, within the output. */
export const SEARCH_FOLDER = 'pagefind/'

let indexing = 0

/** Loads Pagefind, or says how to install it. */
export function loadPagefind(): Promise<typeof import('pagefind')> {
  return importPeer('pagefind', 'Search', () => import('pagefind'))
}

/** The files of a Pagefind index of some pages, by their paths in the output. */
export async function searchIndex(
  paths: Iterable<string>,
  read: (path: string) => Promise<string | undefined>,
): Promise<Map<string, Uint8Array>> {
  const pagefind = await loadPagefind()
  const checked = <Result extends { errors: string[] }>(result: Result): Result => {
    if (result.errors.length > 0)
      throw new CreaseworkError(`Pagefind failed: ${result.errors.join('; ')}`, { at: null })
    return result
  }
  indexing++
  try {
    const index = checked(await pagefind.createIndex()).index!
    // In a fixed order, so that the index is the same bytes however the pages were made.
    for (const sourcePath of [...paths].filter((path) => isHtmlPath(path) && path !== '404.html').sort()) {
      const content = await read(sourcePath)
      if (content !== undefined) checked(await index.addHTMLFile({ sourcePath, content }))
    }
    const { files } = checked(await index.getFiles())
    await index.deleteIndex()
    return new Map(
      files.map(({ path, content }) => [
        SEARCH_FOLDER + path,
        path === 'pagefind-entry.json' ? withSortedKeys(content) : content,
      ]),
    )
  } finally {
    // One Pagefind process serves every index of ours.
    if (--indexing === 0) await pagefind.close()
  }
}

/** Pagefind lists languages in the order of a hash table, which differs from run to run. */
function withSortedKeys(json: Uint8Array): Uint8Array {
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value
  return Buffer.from(JSON.stringify(JSON.parse(Buffer.from(json).toString()), sorted))
}
