import { posix } from 'node:path'
import { splitUrl } from '../../../tree/urls/url.js'
import { locateField } from '../../../content/data/validate.js'
import type { OldFiles } from '../../old-files.js'
import { listOf, stringOf } from '../../shared/values.js'
import type { Source } from '../page.js'

/** Where a section sends its readers, if it does. */
export function redirectOf({ kind, data }: Source): string | undefined {
  return kind === 'section' && data.render !== false && typeof data.redirect_to === 'string'
    ? data.redirect_to
    : undefined
}

/** The other URLs of the published pages: their own `aliases`, and those of the sections that redirect to them. */
export function aliasesOf(
  published: readonly Source[],
  sources: readonly Source[],
  files: OldFiles,
): Map<Source, string[]> {
  const aliases = new Map(published.map((source) => [source, ownAliasesOf(source)]))
  const owners = new Map(sources.flatMap((each) => [...ownAliasesOf(each), each.path].map((path) => [path, each])))
  const endOf = (source: Source | undefined, passed: readonly Source[]): Source | undefined => {
    const to = source && redirectOf(source)
    if (to === undefined || passed.includes(source!)) return source
    const local = splitUrl(to)
    return local && endOf(owners.get(asPath(local.path)), [...passed, source!])
  }
  for (const section of sources.filter((each) => redirectOf(each) !== undefined)) {
    const { file, path } = section
    const end = endOf(section, [])
    const list = end && aliases.get(end)
    list?.push(path, ...ownAliasesOf(section))
    if ((list && files.isInFolder(end!.file)) || !files.isInFolder(file)) continue
    const to = redirectOf(section)!
    const target = splitUrl(to) ? posix.join('/', to) : to
    files.note(
      `${path} has no page: it redirects to ${target}, which is no entry of this collection`,
      locateField(file, ['redirect_to']),
      `Keep it with redirects({ '${path}': '${target}' }).`,
      'redirect',
    )
  }
  return aliases
}

function ownAliasesOf({ data }: Source): string[] {
  return listOf(data.aliases)
    .flatMap((alias) => stringOf(alias) ?? [])
    .map(asPath)
}

/** Whatever does not end in `.html` is a folder. */
function asPath(written: string): string {
  return posix.join('/', written, written.endsWith('.html') ? '' : '/')
}
