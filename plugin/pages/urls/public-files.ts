import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** Every file below a folder, dotfiles included, by its path within it. Symbolic links are followed, as Vite does. */
export function listPublicFiles(folder: string): Map<string, string> {
  const files = new Map<string, string>()
  const visit = (inner: string, ancestors: string[]): void => {
    const real = realpathSync(join(folder, inner))
    if (ancestors.includes(real)) return
    for (const item of readdirSync(real, { withFileTypes: true })) {
      const file = join(folder, inner, item.name)
      const kind = item.isSymbolicLink() ? statSync(file, { throwIfNoEntry: false }) : item
      if (kind?.isDirectory()) visit(`${inner}${item.name}/`, [...ancestors, real])
      else if (kind?.isFile()) files.set(inner + item.name, file)
    }
  }
  if (existsSync(folder)) visit('', [])
  return files
}
