import { dirname, posix, relative, sep } from 'node:path'
import { statOf } from '../../files/if-there.js'
import { encodePath } from '../../tree/urls/url.js'

/** Whether a file is at a path, which may be any text. */
export function isFile(path: string): boolean {
  return statOf(path)?.isFile() === true
}

/** Where a browser takes a relative path from a page's. */
export function pathFromPage(page: string, path: string): string {
  return posix.join(page.replace(/[^/]*$/, ''), path.replace(/(?<=^|\/)\.\.?$/, '$&/'))
}

/** The link that leads from one file to another on the disk. */
export function linkBetween(from: string, to: string): string {
  return encodePath(relative(dirname(from), to).replaceAll(sep, '/'))
}
