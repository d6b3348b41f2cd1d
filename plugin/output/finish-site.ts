import { readFile } from 'node:fs/promises'
import { brokenLinks, type LinkCheck, type OpenLink } from '../features/link-check.js'
import { searchIndex } from '../features/search-index.js'
import type { Options } from '../pages/options.js'
import type { Problems } from '../report/problems.js'
import { stageData, type Folders } from './folder/stage-file.js'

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
