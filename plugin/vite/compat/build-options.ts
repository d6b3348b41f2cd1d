import { normalizePath, type Environment, type ResolvedBuildOptions, type Rolldown } from 'vite'
import { relyOn } from './changed.js'

/** Keeps Vite from copying `public/`, once plugins have read the user's setting. */
export function leavePublicFolder(environment: Environment): void {
  changeLate(environment, 'copyPublicDir', false)
}

/** Keeps Vite from inlining some files, which are known only once the views have run. */
export function keepAsFiles(environment: Environment, files: readonly string[]): void {
  if (files.length === 0) return
  const limit = environment.config.build.assetsInlineLimit
  const kept = new Set(files.map(normalizePath))
  changeLate(
    environment,
    'assetsInlineLimit',
    (file, bytes) =>
      !kept.has(normalizePath(file)) && (typeof limit === 'function' ? limit(file, bytes) : bytes.length < limit),
  )
}

/** Makes the options that the bundler gives to every hook name another folder. It has its own copy by then. */
export function showFolder(options: Rolldown.NormalizedOutputOptions, folder: string): void {
  relyOn(
    Reflect.defineProperty(options, 'dir', { value: folder, enumerable: true }),
    'being able to change the `dir` that hooks are shown',
  )
}

function changeLate<Name extends keyof ResolvedBuildOptions>(
  environment: Environment,
  name: Name,
  value: ResolvedBuildOptions[Name],
): void {
  Reflect.set(environment.config.build, name, value)
  relyOn(environment.config.build[name] === value, `being able to change \`build.${name}\` once a build has begun`)
}
