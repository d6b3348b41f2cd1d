import { accessSync, chmodSync, constants, existsSync, mkdirSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { itemAt, textIfThere } from '../../files/if-there.js'
import { pathWithin, realPath } from '../../files/paths.js'
import { CreaseworkError } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { listFiles, listTree } from './list-files.js'
import { lock } from './lock.js'
import { copyItem, moveAside } from './move-aside.js'
import { Ownership } from './ownership.js'
import { replaceInPlace } from './replace-in-place.js'
import { isBusy, removeFolder, renamePath } from '../../files/retry.js'
import { haveSameBytes, keepFile, type Folders } from './stage-file.js'

/** Where a site is published, and how. */
export interface Destination {
  folder: string
  /** The project's root, and its cache. */
  root: string
  cacheFolder: string
  /** Whether the folder is the build's alone. As in Vite, by default one in the root is, and one outside is not. */
  emptyOutDir?: boolean | null | undefined
  /** Is told why the build waits, if another holds the folder. */
  onWait(this: void, message: string): void
  /** Is told of the user's files that were moved aside, and of ours that had to be left behind. */
  onNote(this: void, note: CreaseworkError): void
}

/** What an output folder holds: the site from before the build, the new one, or not the whole of either. */
export type Holding = 'old' | 'new' | 'neither'

const WORK = '.creasework'

/** One build's way into its output folder. The site is made beside it, and takes its place only when whole. */
export class Publication {
  readonly folders: Folders
  holding: Holding = 'old'
  private readonly previous: string
  private hasSwapped = false

  private constructor(
    private readonly destination: Destination,
    readonly live: string,
    /** What the names of our own files and folders start with. */
    work: string,
    /** Whether the folder is replaced as a whole, as far as can be told beforehand. */
    readonly canSwap: boolean,
    private readonly unlock: () => void,
  ) {
    const staging = `${work}-new`
    this.previous = `${work}-old`
    // A build that was killed between its two renames left the last good site under this name.
    if (existsSync(this.previous) && !existsSync(live)) renamePath(this.previous, live)
    for (const leftover of [staging, this.previous]) removeFolder(leftover)
    mkdirSync(staging)
    this.folders = { staging, live: existsSync(live) ? live : undefined }
  }

  /** Waits for the folder to be free, and clears what an interrupted build left. */
  static async begin(destination: Destination): Promise<Publication> {
    const { live, work, worksInside } = placesOf(destination.folder)
    mkdirSync(dirname(live), { recursive: true })
    const unlock = await lock(`${work}-lock`, destination.onWait)
    try {
      const canSwap = !worksInside && !existsSync(join(live, '.git')) && pathWithin(live, process.cwd()) === undefined
      return new Publication(destination, live, work, canSwap, unlock)
    } catch (error) {
      unlock()
      throw error
    }
  }

  /** Lets files that someone else wrote into the staging folder keep their times too, where they have not changed. */
  adopt(paths: Iterable<string>): void {
    const { staging, live } = this.folders
    for (const path of paths) {
      if (live === undefined || !haveSameBytes(`${staging}/${path}`, `${live}/${path}`)) continue
      removeFolder(`${staging}/${path}`)
      keepFile(`${live}/${path}`, `${staging}/${path}`)
    }
  }

  /** Makes the staged site the published one. */
  publish(): void {
    const { live } = this
    const { staging } = this.folders
    const { root, cacheFolder, emptyOutDir, onNote } = this.destination
    const isShared = !(emptyOutDir ?? pathWithin(realPath(root), live) !== undefined)
    const ownership = new Ownership(root, live, cacheFolder)
    const isKnown = !existsSync(live) || (ownership.hasAll && !isShared)
    const others = isKnown ? [] : listFiles(live, isLeftAlone).filter((path) => !ownership.own.has(path))
    const inTheWay = new Set(isShared ? others.filter((path) => isTaken(staging, path)) : others)
    const atRisk = [...inTheWay].filter((path) => !haveSameBytes(`${live}/${path}`, `${staging}/${path}`))
    const note = atRisk.length > 0 ? moveAside(atRisk, live, root) : undefined

    const settle = ownership.claim(staging, isShared)
    const isStale = (path: string): boolean => !isShared || ownership.own.has(path) || inTheWay.has(path)
    if (!existsSync(live)) renamePath(staging, live)
    else if (!(this.hasSwapped = this.canSwap && this.swap(isShared ? isStale : undefined))) {
      this.holding = 'neither'
      replaceInPlace(staging, live, isLeftAlone, isStale)
    }
    this.holding = 'new'
    settle()
    if (note) onNote(note)
  }

  /** Puts the old site back, if the new one has taken its place and the work is not closed. */
  withdraw(): void {
    if (!this.hasSwapped) return
    this.hasSwapped = false
    renamePath(this.live, this.folders.staging)
    this.restore()
  }

  /** Removes what is left of the work, published or not, and frees the folder. What cannot be removed is only a note. */
  close(): void {
    try {
      try {
        if (existsSync(this.live)) removeFolder(this.previous)
        removeFolder(this.folders.staging)
      } finally {
        this.unlock()
      }
    } catch (error) {
      const { code, path = this.previous } = error as NodeJS.ErrnoException
      const reason = `Cannot remove ${showPath(path)}, which the build no longer needs (${code})`
      const hint = 'Close the program that has it open, or change its permissions. The next build removes it.'
      this.destination.onNote(new CreaseworkError(reason, { at: null, hint, code: 'output' }))
    }
  }

  /** Says whether the folder could be swapped. */
  private swap(isStale: ((path: string) => boolean) | undefined): boolean {
    const { staging } = this.folders
    if (isStale) this.carryOver(isStale)
    chmodSync(staging, statSync(this.live).mode)
    try {
      renamePath(this.live, this.previous)
    } catch (error) {
      // An overlay file system, or on Windows a program that has the folder open, refuses the rename.
      if (isBusy(error) || (error as NodeJS.ErrnoException).code === 'EXDEV') return false
      throw error
    }
    try {
      renamePath(staging, this.live)
    } catch (error) {
      this.restore()
      if (isBusy(error)) return false
      throw error
    }
    return true
  }

  /** Gives the old site its place again, which is empty. If that fails, the next build does it. */
  private restore(): void {
    this.holding = 'neither'
    renamePath(this.previous, this.live)
    this.holding = 'old'
  }

  /** Puts in the new site the files of the old that are not ours. */
  private carryOver(isStale: (path: string) => boolean): void {
    const { staging } = this.folders
    const old = listTree(this.live)
    const parents = new Set(Array.from(old.keys(), (path) => dirname(path)))
    for (const [path, item] of old) {
      if (isStale(path) || parents.has(path) || isTaken(staging, path)) continue
      if (item.isDirectory()) mkdirSync(`${staging}/${path}`, { recursive: true })
      else copyItem(`${this.live}/${path}`, `${staging}/${path}`)
    }
  }
}

/** The folder in which the next site for an output folder is made. */
export function stagingFolderOf(folder: string): string {
  return `${placesOf(folder).work}-new`
}

function placesOf(folder: string): { live: string; work: string; worksInside: boolean } {
  const live = realPath(folder)
  // A rename cannot cross to another disk, so on a mount point the work is done inside.
  const worksInside = existsSync(live) && (isMountPoint(live) || !isWritable(dirname(live)))
  return { live, worksInside, work: worksInside ? join(live, WORK) : join(dirname(live), `.${basename(live)}${WORK}`) }
}

/** Whether a path in an output folder is no part of any site. */
export function isLeftAlone(path: string): boolean {
  return path === '.git' || path.startsWith(`${WORK}-`)
}

/** Whether a site has something at a path, or a file where the path has a folder. The disk is asked: it may ignore case. */
export function isTaken(site: string, path: string): boolean {
  if (itemAt(`${site}/${path}`)) return true
  const folders = Array.from(path.matchAll(/\//g), ({ index }) => itemAt(`${site}/${path.slice(0, index)}`))
  return folders.some((item) => item?.isDirectory() === false)
}

function isMountPoint(folder: string): boolean {
  if (statSync(folder).dev !== statSync(dirname(folder)).dev) return true
  // A bind mount from the same disk shows only in this list.
  const mounts = textIfThere('/proc/self/mountinfo')?.split('\n') ?? []
  const escaped = folder.replace(
    /[ \t\n\\]/g,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  )
  return mounts.some((line) => line.split(' ')[4] === escaped)
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK)
    return true
  } catch {
    return false
  }
}
