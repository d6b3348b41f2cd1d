import { readFile } from 'node:fs/promises'
import { brokenLinks, type LinkCheck, type OpenLink } from '../pages/link-check.js'
import type { Options } from '../pages/options.js'
import type { Problems } from '../pages/problems.js'
import { searchIndex } from '../pages/search-index.js'
import { stageData, type Folders } from './stage-file.js'

/** Indexes the staged pages for search, and gives the files that it wrote. */
export async function stageSearchIndex(folders: Folders, pages: Iterable<string>): Promise<string[]> {
  const files = await searchIndex(pages, (path) => readFile(`${folders.staging}/${path}`, 'utf8'))
  for (const [path, bytes] of files) stageData(folders, path, bytes)
  return [...files.keys()]
}

/** Reports the broken links of a whole site. With the check off, a file that an entry cannot have is still a warning. */
export function reportLinks(
  links: OpenLink[],
  hasFile: (path: string) => boolean,
  ids: LinkCheck['ids'],
  level: Options['links'],
  problems: Problems,
): void {
  const judged = level === false ? links.filter(({ isAsset, fault }) => isAsset && fault) : links
  for (const error of brokenLinks(judged, hasFile, ids)) problems.add(level === 'error' ? 'error' : 'warning', error)
}
