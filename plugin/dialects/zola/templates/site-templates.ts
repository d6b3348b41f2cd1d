import { join } from 'node:path'
import type { OldFiles } from '../../old-files.js'
import type { Config } from '../config.js'

/** What a site's templates tell of its content. None of them is run. */
export interface Templates {
  /** The names of its own shortcodes. */
  shortcodes: ReadonlySet<string>
  /** Whether they define Tera components, which took the place of shortcodes in Zola 0.23. */
  hasComponents: boolean
}

/** Looks through the templates of a site and of its theme. */
export function readTemplates({ templateFolders }: Config, files: OldFiles): Templates {
  const all = templateFolders.flatMap((folder) => files.list(folder).map((name) => ({ folder, name })))
  const shortcodes = new Set(all.flatMap(({ name }) => /^shortcodes\/(\w+)\.(?:html|md)$/.exec(name)?.[1] ?? []))
  const definesComponent = ({ folder, name }: (typeof all)[number]): boolean =>
    /\.(?:html|md)$/.test(name) && /\{%-?\s*component\s/.test(files.text(join(folder, name)))
  return { shortcodes, hasComponents: all.some(definesComponent) }
}
