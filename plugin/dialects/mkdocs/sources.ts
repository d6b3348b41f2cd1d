import { posix } from 'node:path'
import type { OldFiles } from '../old-files.js'
import { fnmatchPattern } from '../shared/globs.js'
import { listOf } from '../shared/values.js'
import { pluginsNamed, type Config } from './config.js'
import { MARKDOWN, stemOf } from './urls.js'
import { gitignoreMatcher } from './sources/gitignore.js'

/** The paths, within `docs_dir`, of the pages and files that MkDocs publishes. */
export function publishedPaths(files: OldFiles, config: Config): string[] {
  const { docs, fields } = config
  const isExcluded = gitignoreMatcher(['/templates/', ...listOf(fields.exclude_docs)])
  const isDraft = gitignoreMatcher(files.showsDrafts ? [] : fields.draft_docs)
  const patterns = pluginsNamed(config, 'exclude').flatMap(({ glob, regex }) => [
    ...listOf(glob).flatMap((each) => fnmatchPattern(String(each)) ?? []),
    ...listOf(regex).flatMap((each) => {
      try {
        return [new RegExp(`^(?:${String(each)})`)]
      } catch {
        files.unsupported(config.file!, ['plugins', 'exclude', 'regex'], `${String(each)} leaves nothing out`)
        return []
      }
    }),
  ])
  const paths = files
    .list(docs)
    .filter((path) => !isExcluded(path) && !isDraft(path) && !patterns.some((pattern) => pattern.test(path)))
  const isIndex = (path: string): boolean => posix.parse(path).name === 'index' && MARKDOWN.test(path)
  const indexed = new Set(paths.filter(isIndex).map((path) => posix.dirname(path)))
  // A README gives way to the index beside it.
  return paths.filter(
    (path) => isIndex(path) || !(MARKDOWN.test(path) && stemOf(path) === 'index' && indexed.has(posix.dirname(path))),
  )
}
