import { readFileSync, realpathSync } from 'node:fs'
import { isAbsolute, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ifThere } from '../../files/if-there.js'
import { listFiles } from '../../output/folder/list-files.js'
import type { SiteFolder } from './site-folder.js'

/** What we read of a package.json or a lockfile. */
interface Manifest {
  type?: string
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
  packages?: Record<string, { resolved?: string }>
}

/** Where the running Creasework is. The compiled command lies one folder down, in `lib/`. */
export const OWN_ROOT: string = realpathSync(fileURLToPath(new URL('..', import.meta.url)))

/** The folder of the files that `init` copies. */
export const STARTER: string = join(OWN_ROOT, 'plugin/init/starter')

const REMOTE = /^(?:https?|git(?:\+\w+)?|github|gitlab|bitbucket|gist):|^git@|^\w[\w.-]*\/[\w.-]+(?:#.*)?$/
const HOSTED_REPOSITORY = /^https?:\/\/(?:www\.)?(?:github\.com|gitlab\.com|bitbucket\.org)\/[^/]+\/[^/]+$/
const TARBALL = /\.(?:tgz|tar|tar\.gz)$/
const COPY = 'vendor/creasework'

/** A JSON file of npm's, unless it is missing or broken. */
export function readManifest(file: string): Manifest | undefined {
  return ifThere(() => JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Manifest | null) ?? undefined
}

/**
 * The spec by which a site is to depend on this Creasework. A global install keeps no record of where it came from, so
 * then the site gets a copy: a bare name would fetch whatever a registry has under it.
 */
export function specFor(site: SiteFolder): string {
  const installer = /^(.*?)[/\\]node_modules[/\\]/.exec(OWN_ROOT)?.[1]
  if (installer === undefined) return fileSpec(OWN_ROOT, site)
  for (const spec of recordedSpecs(installer)) {
    if (!spec) continue
    if (spec.startsWith('file://')) return fileSpec(fileURLToPath(spec), site)
    if (spec.startsWith('file:')) return fileSpec(resolve(installer, spec.slice('file:'.length)), site)
    if (permissionFor(spec)) return spec
  }
  copyInto(site)
  return `file:${COPY}`
}

/** The setting of npm's that allows a spec, if that is a git repository or another URL. */
export function permissionFor(spec: string): 'allow-git' | 'allow-remote' | undefined {
  if (!REMOTE.test(spec) || (!spec.includes(':') && TARBALL.test(spec))) return undefined
  return /^https?:/.test(spec) && !HOSTED_REPOSITORY.test(spec) ? 'allow-remote' : 'allow-git'
}

function recordedSpecs(installer: string): (string | undefined)[] {
  const manifest = readManifest(join(installer, 'package.json'))
  const key = relative(installer, OWN_ROOT).replaceAll('\\', '/')
  const locks = ['node_modules/.', ''].map((start) => readManifest(join(installer, `${start}package-lock.json`)))
  const declared = [manifest?.dependencies?.creasework, manifest?.devDependencies?.creasework]
  return [...declared, ...locks.map((lock) => lock?.packages?.[key]?.resolved)]
}

function fileSpec(path: string, site: SiteFolder): string {
  const inner = relative(site.root, path)
  return `file:${(isAbsolute(inner) ? path : inner || '.').replaceAll('\\', '/')}`
}

function copyInto(site: SiteFolder): void {
  for (const path of listFiles(OWN_ROOT, (each) => each === 'package.json' || each === 'node_modules')) {
    site.copy(`${COPY}/${path}`, join(OWN_ROOT, path))
  }
  // npm would run `prepare` in a linked folder, and this one has no sources to compile.
  const manifest = { ...readManifest(join(OWN_ROOT, 'package.json')), scripts: undefined, devDependencies: undefined }
  site.write(`${COPY}/package.json`, `${JSON.stringify(manifest, undefined, 2)}\n`)
}
