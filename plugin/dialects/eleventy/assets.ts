import { existsSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { isPublishable } from '../../files/publishable.js'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, isFields } from '../shared/values.js'
import type { Config } from './config.js'
import { matcherOf, TEMPLATE } from './sources.js'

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
