import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { isUnderGlob } from '../shared/globs.js'
import { stringOf } from '../shared/values.js'
import type { Config } from './config.js'

/** The endings of templates, with or without a plugin. */
export const TEMPLATE: RegExp = /\.(?:md|html|njk|liquid|11ty\.[cm]?[jt]sx?|webc|hbs|mustache|ejs|haml|pug|mdx|vto)$/

/** What tells whether the site's lists of files to ignore have a file. */
export function ignorerOf(files: OldFiles, config: Config): (file: string) => boolean {
  const { root, input, callsOf } = config
  const listedIn = (folder: string, name: string): string[] => {
    const lines = existsSync(join(folder, name)) ? files.text(join(folder, name)).split('\n') : []
    return lines.flatMap((line) =>
      /^\s*(?:[#!]|$)/.test(line) ? [] : posix.join(pathWithin(root, folder)!, line.trim()),
    )
  }
  const ignored = [
    ...(callsOf('setUseGitIgnore')[0]?.[0] === false ? [] : listedIn(root, '.gitignore')),
    ...listedIn(root, '.eleventyignore'),
    ...listedIn(input, '.eleventyignore'),
    ...callsOf('ignores.add').flatMap(([glob]) => stringOf(glob) ?? []),
  ].map(matcherOf)
  for (const script of config.scripts)
    if (script.callsOf('ignores.add').some(([glob]) => typeof glob === 'symbol'))
      files.unsupported(script.file, ['ignores'], 'a path in it is code, so those files are published')
  return (file) => {
    const path = pathWithin(root, file)
    return path !== undefined && ignored.some((matches) => matches(path))
  }
}

/** The files of the input folder that Eleventy takes for templates, unless it ignores them. */
export function templatesAmong(present: readonly string[], config: Config): string[] {
  const { input, formats } = config
  const apart = [config.includes, config.layouts, config.data].filter(
    (folder) => pathWithin(folder, input) === undefined,
  )
  return present.filter(
    (file) =>
      TEMPLATE.test(file) &&
      (file.endsWith('.webc') || formats.some((ending) => file.endsWith(`.${ending}`))) &&
      !apart.some((folder) => pathWithin(folder, file) !== undefined),
  )
}

/** Whether a path is, or lies below, what a glob from the site's root names. A glob may list its choices as `(a|b)`. */
export function matcherOf(glob: string): (path: string) => boolean {
  const name = posix.join('/', glob).replace(/^\/|\/$/g, '')
  const braced = name.replace(/[@+]?\(([^()]*\|[^()]*)\)/g, (_, choices: string) => `{${choices.replaceAll('|', ',')}}`)
  return (path) => `${path}/`.startsWith(`${name}/`) || isUnderGlob(path, braced)
}
