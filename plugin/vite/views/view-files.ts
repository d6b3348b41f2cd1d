import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { listFiles } from '../../output/folder/list-files.js'
import { CreaseworkError } from '../../report/error.js'
import type { Setup } from '../setup.js'

/** The names of view modules. */
export const VIEW_FILE: RegExp = /\.view\.m?[jt]sx?$/

/** The view modules of a project, in a fixed order. */
export async function findViewFiles({ config: { root }, options: { views = 'site' } }: Setup): Promise<string[]> {
  const patterns = [views].flat()
  const globs = patterns.filter((pattern) => /[*?{[!]|\.m?[jt]sx?$/.test(pattern))
  const folders = patterns.filter((pattern) => !globs.includes(pattern))
  const matched =
    globs.length > 0
      ? await (await import('tinyglobby')).glob(globs, { cwd: root, absolute: true, ignore: '**/node_modules/**' })
      : []
  const files = [
    ...new Set([
      ...matched.map((file) => resolve(file)),
      ...folders.flatMap((folder) => viewFilesIn(resolve(root, folder))),
    ]),
  ]
  if (files.length > 0) return files.sort()
  const searched = [...folders.map((folder) => `${folder}/**/*.view.ts`), ...globs].join(', ')
  throw new CreaseworkError(`This site has no views: no file matches ${searched}`, {
    at: null,
    hint: "Create site/home.view.ts with `export default view({ url: '/', layout })`, or run `npx creasework init`.",
    code: 'no-views',
  })
}

function viewFilesIn(folder: string): string[] {
  if (!existsSync(folder)) return []
  const paths = listFiles(folder, (path) => /(?:^|\/)(?:\.|node_modules$)/.test(path))
  return paths.filter((path) => VIEW_FILE.test(path)).map((path) => join(folder, path))
}
