import { readdirSync, realpathSync, type Dirent } from 'node:fs'
import { join, sep } from 'node:path'
import { statOf } from './if-there.js'
import { pathWithin } from './paths.js'
import { unreadable } from './read-text.js'

/** Something in a folder that may not be published. */
export interface LeftOut {
  /** Within the folder. */
  path: string
  why: 'private' | 'link to nothing' | 'link to outside'
  isFolder: boolean
}

/** What may be published of a folder, by sorted paths within it, and what may not. */
export interface Publishable {
  realFolder: string
  paths: string[]
  leftOut: LeftOut[]
}

/** How a folder is listed. */
interface ListingOptions {
  /** The real path of a folder, beside the listed one, into which links may lead. */
  project?: string | undefined
  /** Whether a host is to serve it as it is, so that the dotfiles which hosts ask for stay. */
  isServed?: boolean
  /** Whether to pass over something that is no part of what is listed. */
  skips?(this: void, path: string, isFolder: boolean): boolean
}

const DOTTED = /(?:^|\/)\./
const OF_A_HOST = /^\.(?:nojekyll$|well-known(?:\/|$))/
/** Nobody wrote these for a site, though a page may name a package's file. */
const OF_A_TOOL = /^(?:node_modules|__MACOSX)$/

/**
 * The one rule for what may be published from a folder: what lies within it, and has no part that starts with a dot.
 * It takes what `pathWithin` gives.
 */
export function isPublishable(inner: string | undefined): inner is string {
  return inner !== undefined && !DOTTED.test(inner)
}

/** Lists the files below a folder that may be published, by their own paths and by where their links lead. */
export function listPublishable(folder: string, { project, isServed, skips }: ListingOptions = {}): Publishable {
  const listing: Publishable = { realFolder: realFolderOf(folder), paths: [], leftOut: [] }
  const isOpen = (path: string | undefined): boolean => isPublishable(isServed ? path?.replace(OF_A_HOST, '') : path)
  const mayLeadTo = (target: string): boolean =>
    isOpen(pathWithin(listing.realFolder, target)) ||
    (project !== undefined && isPublishable(pathWithin(project, target)))

  const visit = (inner: string, real: string, ancestors: readonly string[]): void => {
    for (const item of readFolder(join(folder, inner))) {
      const path = inner + item.name
      const isLink = item.isSymbolicLink()
      const kind = isLink ? statOf(real + sep + item.name) : item
      const target = isLink && kind ? realpathSync(real + sep + item.name) : real + sep + item.name
      const isFolder = kind?.isDirectory() ?? false
      if (!isOpen(path) || OF_A_TOOL.test(item.name)) listing.leftOut.push({ path, why: 'private', isFolder })
      else if (skips?.(path, isFolder)) continue
      else if (!kind) listing.leftOut.push({ path, why: 'link to nothing', isFolder })
      else if (isLink && !mayLeadTo(target)) listing.leftOut.push({ path, why: 'link to outside', isFolder })
      else if (kind.isFile()) listing.paths.push(path)
      else if (isFolder && !ancestors.includes(target)) visit(`${path}/`, target, [...ancestors, target])
    }
  }
  visit('', listing.realFolder, [listing.realFolder])
  listing.paths.sort()
  listing.leftOut.sort((a, b) => (a.path < b.path ? -1 : 1))
  return listing
}

/** A folder's real path, or the error that says why it has none. */
export function realFolderOf(folder: string): string {
  try {
    return realpathSync(folder)
  } catch (error) {
    throw unreadable(folder, error)
  }
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    throw unreadable(folder, error)
  }
}
