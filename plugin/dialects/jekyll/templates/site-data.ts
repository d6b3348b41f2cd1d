import { join, posix } from 'node:path'
import { parse } from 'csv-parse/sync'
import { toErrors } from '../../../report/error.js'
import type { OldFiles } from '../../old-files.js'
import { isFields, stringOf, type Fields } from '../../shared/values.js'
import type { Config } from '../config.js'

/** `site.data`: the files of `_data`, by their folders and names. Each is read when it is first used. */
export function siteData({ source, fields }: Config, files: OldFiles): Fields {
  const folder = join(source, stringOf(fields.data_dir) ?? '_data')
  const data: Fields = Object.create(null)
  for (const path of files.list(folder).filter((each) => /\.(?:ya?ml|json|[ct]sv)$/i.test(each))) {
    const { dir, name } = posix.parse(path)
    let holder = data
    for (const key of dir.split('/').filter(Boolean).map(keyFor)) {
      if (!isFields(holder[key])) Object.defineProperty(holder, key, { value: Object.create(null), enumerable: true })
      holder = holder[key] as Fields
    }
    defineLazily(holder, keyFor(name), () => readData(join(folder, path), files))
  }
  return data
}

/** Gives some fields one more, whose value is made when it is first read. */
export function defineLazily(fields: Fields, name: string, make: () => unknown): void {
  let made: { value: unknown } | undefined
  Object.defineProperty(fields, name, {
    get: () => (made ??= { value: make() }).value,
    enumerable: true,
    configurable: true,
  })
}

function keyFor(name: string): string {
  return name.replace(/[^\w\s-]+/g, '').replace(/\s+/g, '_')
}

function readData(file: string, files: OldFiles): unknown {
  try {
    if (!/\.[ct]sv$/i.test(file)) return files.data(file)
    const delimiter = /\.tsv$/i.test(file) ? '\t' : ','
    const cast = (cell: string): string | null => cell || null
    return parse(files.text(file), { delimiter, cast, columns: true, relaxColumnCount: true, skipEmptyLines: true })
  } catch (thrown) {
    const { reason, line, hint } = toErrors(thrown, { file })[0]!
    files.warn(`Left out of \`site.data\`: ${reason}`, { file, line }, hint)
    return undefined
  }
}
