import { posix } from 'node:path'
import { flagOf } from '../shared/values.js'
import type { Config } from './config.js'

/** The endings of the files that become pages. */
export const MARKDOWN: RegExp = /\.(?:md|markdown|mdown|mkdn|mkd)$/

/** A file's name without its ending. A README is an index. */
export function stemOf(path: string): string {
  const { name } = posix.parse(path)
  return name === 'README' ? 'index' : name
}

/** The URL of the page for a Markdown file at some path in `docs_dir`. */
export function urlOfPath(path: string, { fields }: Config): string {
  const [folder, stem] = [posix.join('/', posix.dirname(path), '/'), stemOf(path)]
  if (flagOf(fields.use_directory_urls) === false) return `${folder}${stem}.html`
  return stem === 'index' ? folder : `${folder}${stem}/`
}
