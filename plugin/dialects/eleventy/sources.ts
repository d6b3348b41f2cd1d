import { existsSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { isPublishable } from '../../files/publishable.js'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { isUnderGlob } from '../shared/globs.js'
import { fieldsOf, isFields, stringOf } from '../shared/values.js'
import type { Config } from './config.js'

/** The endings of templates, with or without a plugin. */
const TEMPLATE = /\.(?:md|html|njk|liquid|11ty\.[cm]?[jt]sx?|webc|hbs|mustache|ejs|haml|pug|mdx|vto)$/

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

/** The files that Eleventy copies: by `addPassthroughCopy`, or for an ending among its formats. */
export function copiedFiles(present: readonly string[], files: OldFiles, config: Config): KeptFile[] {
  const { root, input, formats, callsOf } = config
  const usualPath = (file: string): string => pathWithin(input, file) ?? pathWithin(root, file)!
  const compiled = callsOf('addExtension').flatMap(([endings]) => endings)
  const isCopied = (file: string): boolean =>
    !TEMPLATE.test(file) &&
    formats.some((ending) => file.endsWith(`.${ending}`) && !compiled.includes(ending)) &&
    [config.includes, config.data].every((folder) => pathWithin(folder, file) === undefined)
  const kept = present.filter(isCopied).map((file): KeptFile => [usualPath(file), file])

  for (const script of config.scripts) {
    for (const [what, options] of script.callsOf('addPassthroughCopy')) {
      // Those that are copied only where a page names them are published as any file that a page names.
      if (fieldsOf(options).mode === 'html-relative') continue
      for (const [glob, to] of isFields(what) ? Object.entries(what) : [[what, true]]) {
        if (typeof glob !== 'string' || typeof to === 'symbol' || fieldsOf(options).filter) {
          const reason = 'An `addPassthroughCopy` takes code, which is not run, so its files do not keep their URLs'
          files.note(reason, { file: script.file }, 'Put them in `public/`.')
          continue
        }
        const [source, matches] = [join(root, glob), matcherOf(glob)]
        const kind = existsSync(source) ? statSync(source) : undefined
        const pathOf = (file: string): string => {
          if (typeof to !== 'string') return usualPath(file)
          if (kind?.isDirectory()) return posix.join(to, pathWithin(source, file)!)
          return kind && !/(?:^\.?|\/)$/.test(to) ? to : posix.join(to, posix.basename(usualPath(file)))
        }
        for (const file of files.list(files.folder).map((path) => join(files.folder, path))) {
          const path = pathWithin(root, file) ?? ''
          const isOutput = pathWithin(config.output, file) !== undefined
          if (matches(path) && !isOutput) kept.push([posix.join('/', pathOf(file)).slice(1), file])
        }
      }
    }
  }
  return kept.filter(([path]) => isPublishable(path))
}

/** Whether a path is, or lies below, what a glob from the site's root names. A glob may list its choices as `(a|b)`. */
function matcherOf(glob: string): (path: string) => boolean {
  const name = posix.join('/', glob).replace(/^\/|\/$/g, '')
  const braced = name.replace(/[@+]?\(([^()]*\|[^()]*)\)/g, (_, choices: string) => `{${choices.replaceAll('|', ',')}}`)
  return (path) => `${path}/`.startsWith(`${name}/`) || isUnderGlob(path, braced)
}
