import { posix } from 'node:path'
import type { OldFiles } from '../old-files.js'
import type { Config } from './config.js'
import { readPage, readSection, type Source } from './page.js'

/** The sections and pages among the content's files, but for ignored ones and drafts. */
export function readSources(names: readonly string[], config: Config, files: OldFiles): Source[] {
  const markdown = names.filter((name) => name.endsWith('.md'))
  const isIndex = (name: string): boolean => posix.basename(name).startsWith('_index.')
  const isShown = ({ data }: Source): boolean => files.showsDrafts || data.draft !== true
  const sections = markdown.filter(isIndex).flatMap((name) => readSection(name, config, files) ?? [])
  // A drafted section hides all below it, in every language, and spares only its own translations.
  const drafted = sections.flatMap((section) => (isShown(section) ? [] : section.folder))
  const isHidden = (name: string): boolean => drafted.some((folder) => folder === '.' || name.startsWith(`${folder}/`))
  const pages = markdown
    .filter((name) => !isIndex(name) && !config.ignores(name) && !isHidden(name))
    .flatMap((name) => readPage(name, config, files) ?? [])
  return [...sections.filter(({ folder }) => folder === '.' || !isHidden(folder)), ...pages].filter(isShown)
}
