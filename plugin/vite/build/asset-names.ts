import { readFileSync } from 'node:fs'
import { parse, posix, relative } from 'node:path'
import { normalizePath, type Rolldown } from 'vite'
import { hashOf } from '../../files/hash.js'
import { hashedPath, type AssetNamer } from '../../pages/urls/assets.js'
import { noteFinding } from '../../report/error.js'

type Names = Rolldown.OutputOptions['assetFileNames']

/** Has the bundler name a copy of a file as we would, so that the file has one URL whoever publishes it. */
export function namesLikeOurs(usual: Names, folder: string): Names {
  return (asset) => {
    const [name] = asset.names
    const isCopy = name && asset.originalFileNames.length > 0 && !name.endsWith('.css')
    if (isCopy) return hashedPath(folder, name, hashOf(asset.source))
    return typeof usual === 'function' ? usual(asset) : (usual ?? posix.join(folder, '[name]-[hash][extname]'))
  }
}

/** Names our assets by the user's `assetFileNames`, where that has a hash in it. */
export function namerFor(names: Names, root: string): AssetNamer | undefined {
  if (!names) return undefined
  return (name, hash, file) => {
    const originalFileName = normalizePath(relative(root, file))
    const asset: Rolldown.PreRenderedAsset = {
      type: 'asset',
      name,
      names: [name],
      originalFileName,
      originalFileNames: [originalFileName],
      get source() {
        return readFileSync(file)
      },
    }
    const pattern = typeof names === 'function' ? names(asset) : names
    if (!pattern.includes('[hash')) return void noteUnhashed()
    const { name: stem, ext: extname } = parse(name)
    const parts: Record<string, string> = { name: stem, extname, ext: extname.slice(1) }
    return pattern.replace(
      /\[(name|extname|ext|hash)(?::(\d+))?\]/g,
      (_, part: string, length = '10') => parts[part] ?? hash.slice(0, Math.max(Number(length), 8)),
    )
  }
}

function noteUnhashed(): void {
  noteFinding('`assetFileNames` has no [hash], so the files that only pages name keep their usual names', {
    hint: 'Two posts may each have a cover.png. For a fixed URL, put a file in public/.',
    code: 'vite-option',
  })
}
