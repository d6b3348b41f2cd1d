import { readdirSync, realpathSync } from 'node:fs'
import { join, parse, posix } from 'node:path'
import { hashFile, hashOf } from '../../files/hash.js'
import { ifThere, statOf } from '../../files/if-there.js'
import { isPublishable } from '../../files/publishable.js'
import { oldSiteWithholds } from '../../content/entries/old-site-facts.js'
import { ENTRY_FILE } from '../../content/entries/list-entry-files.js'
import { suggestFile } from '../../files/read-text.js'
import { pathWithin } from '../../files/paths.js'
import type { Project } from '../../content/project.js'
import { getOrMake } from '../../tree/get-or-make.js'
import type { MarkupSource } from '../../tree/source.js'
import { encodePath } from '../../tree/urls/url.js'

/** What a path that content or a layout names turns out to be. */
type AssetStatus = 'file' | 'missing' | 'refused' | 'withheld'

/** A file to publish. One that must be made first, such as a resized image, gives its path or its bytes when asked. */
export type AssetFile = string | (() => Promise<string | Uint8Array>)

/** Gives the path in the output for a name such as `a.png` and the hash of its bytes, or nothing for the usual one. */
export type AssetNamer = (name: string, hash: string, source: string) => string | undefined

/** The files that pages name, and the hashed names that they are published under. */
export class Assets {
  /** By their paths in the output. */
  readonly files: Map<string, AssetFile> = new Map()
  private readonly statuses = new Map<string, AssetStatus>()
  private readonly urls = new Map<string, string>()
  private readonly hashes = new Map<string, string>()
  private readonly suggestions = new Map<string, string | undefined>()
  private readonly realRoot: string

  constructor(
    private readonly project: Project,
    private readonly folder: string,
    private readonly namer?: AssetNamer,
  ) {
    this.realRoot = realpathSync(project.root)
  }

  /**
   * Whether a file exists and may be published. One outside the project may not, even through a link; nor may a dotfile.
   * And an entry cannot publish what its old site withheld, though a mock-up or a view can.
   */
  find(file: string, namedBy?: MarkupSource): AssetStatus {
    const status = getOrMake(this.statuses, file, () => this.project.remember(file, 'asset', () => this.judge(file)))
    return status === 'file' && namedBy?.kind === 'entry' && oldSiteWithholds(file, this.project) ? 'withheld' : status
  }

  /** Publishes a file that was found, and gives its URL from the site's root. */
  publish(file: string): string {
    return getOrMake(this.urls, file, () => this.add(file, this.hashOf(file), parse(file).ext, file))
  }

  /** Publishes something made from a file, and gives its URL from the site's root. */
  add(source: string, hash: string, extension: string, file: AssetFile, folder?: string): string {
    const name = stemOf(source) + extension.replace(/[^\w.]/g, '')
    const path = (!folder && this.namer?.(name, hash, source)) || hashedPath(folder ?? this.folder, name, hash)
    this.files.set(path, file)
    return `/${path}`
  }

  /** Takes the bundler's copy of a file for ours, so that the file has one URL. */
  adopt(file: string, path: string): void {
    if (this.urls.has(file)) return
    this.urls.set(file, `/${encodePath(path)}`)
    this.files.set(path, file)
  }

  /** Gives a file the URL at which somebody else serves it. */
  leaveAt(file: string, url: string): void {
    this.urls.set(file, url)
  }

  /** Publishes the files below a folder under their own names, and gives the URL of the folder that they are in. */
  publishFolder(folder: string): string {
    if (this.urls.has(folder)) return this.urls.get(folder)!
    const names = this.project.remember(folder, 'listing of assets', () =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }),
    )
    const paths = names.filter((name) => !ENTRY_FILE.test(name) && this.find(join(folder, name)) === 'file').sort()
    const hash = hashOf(paths.map((path) => `${path}\0${this.hashOf(join(folder, path))}`).join(''))
    const top = hashedPath(this.folder, stemOf(folder).replaceAll('.', '-'), hash)
    for (const path of paths) this.files.set(`${top}/${path.replaceAll('\\', '/')}`, join(folder, path))
    this.urls.set(folder, `/${top}/`)
    return `/${top}/`
  }

  /** The hash of a file's bytes. */
  hashOf(file: string): string {
    return getOrMake(this.hashes, file, () => this.project.remember(file, 'hash', () => hashFile(file)))
  }

  /** "Did you mean", for a missing file. It reads the folder, once however many pages ask. */
  suggestionFor(file: string): string | undefined {
    return getOrMake(this.suggestions, file, () => suggestFile(file))
  }

  /** What `find` gives, looked up afresh and not watched. */
  judge(file: string): AssetStatus {
    const real = statOf(file)?.isFile() && ifThere(() => realpathSync(file))
    if (!real) return 'missing'
    // A package may be a link into a store elsewhere, so what counts for it is the path through `node_modules`.
    const [, modules, name, inner] =
      /^(.*?[/\\]node_modules)[/\\]((?:@[^/\\]+[/\\])?[^./\\][^/\\]*)[/\\](.+)$/.exec(file) ?? []
    const isInstalled =
      modules && pathWithin(posix.dirname(modules.replaceAll('\\', '/')), this.project.root) !== undefined
    const folders = [
      this.realRoot,
      ...this.project.contentFolders,
      ...(isInstalled && inner ? [realpathSync(`${modules}/${name}`)] : []),
    ]
    return isPublishable(parse(file).base) && folders.some((folder) => isPublishable(pathWithin(folder, real)))
      ? 'file'
      : 'refused'
  }
}

/** The path in the output of a file with some name and hash. */
export function hashedPath(folder: string, name: string, hash: string): string {
  return posix.join(folder, `${stemOf(name)}-${hash.slice(0, 10)}${parse(name).ext.replace(/[^\w.]/g, '')}`)
}

function stemOf(file: string): string {
  return parse(file)
    .name.normalize()
    .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
    .slice(0, 60)
}
