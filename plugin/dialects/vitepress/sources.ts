import { join } from 'node:path'
import type { OldFiles } from '../old-files.js'
import { listOf, stringOf } from '../shared/values.js'
import type { Config } from './config.js'

const DYNAMIC_ROUTE = /\[\w+\]/

/** Those of some paths that are pages. */
export async function pagesAmong(paths: readonly string[], config: Config, files: OldFiles): Promise<string[]> {
  const cwd = config.srcDir
  const ignore = listOf(config.fields.srcExclude).flatMap((pattern) => stringOf(pattern) ?? [])
  const globs = ignore.length > 0 ? await import('tinyglobby') : undefined
  const options = { cwd, ignore: [...ignore, '**/node_modules/**'], expandDirectories: false }
  const left = globs && new Set(await globs.glob('**/*.md', options))
  const markdown = paths.filter((path) => left?.has(path) ?? path.endsWith('.md'))
  for (const path of markdown.filter((each) => DYNAMIC_ROUTE.test(each))) {
    const reason = 'Not published: the pages of a dynamic route come from code, which is never run'
    files.warnOfPage(reason, { file: join(cwd, path) }, 'Make them with a view, and add this file to `srcExclude`.')
  }
  return markdown.filter((path) => !DYNAMIC_ROUTE.test(path))
}
