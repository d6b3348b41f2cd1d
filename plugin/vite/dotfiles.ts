import { existsSync } from 'node:fs'
import { isAbsolute, join, relative } from 'node:path'
import { isPublishable } from '../files/publishable.js'
import { pathWithin, realPath } from '../files/paths.js'

/** The folders by which Vite's files are judged. */
interface ViteFolders {
  root: string
  cacheDir: string
}

/** Whether a file is a dotfile or in a dot folder, by its own path or where its links lead. */
export function isDotfile(file: string, { root, cacheDir }: ViteFolders): boolean {
  if (pathWithin(cacheDir, file) !== undefined) return false
  // The project may itself be in a dot folder, and package managers keep their packages in one.
  const isDotted = (path: string): boolean =>
    !isPublishable(path.replaceAll('\\', '/').replace(/^.*node_modules|^(?:\.\.(?:\/|$))+/, ''))
  return isDotted(relative(root, file)) || isDotted(relative(realPath(root), realPath(file)))
}

/** Whether Vite could answer a decoded path with a dotfile. It tries a path from the root, and then as a whole one. */
export function asksForDotfile(path: string, folders: ViteFolders): boolean {
  const [, prefix, rest] = /^(\/@(?:fs|id)(?=\/))?(.*)$/s.exec(path)!
  const whole = rest!.replace(/^\/(?=\w:)/, '')
  // A plugin's virtual module is no file, whatever its name.
  if (prefix === '/@id' && rest!.startsWith('/__x00__')) return false
  const isWhole = isAbsolute(whole) && (prefix === '/@fs' || existsSync(whole))
  return isDotfile(isWhole ? whole : join(folders.root, rest!), folders)
}
