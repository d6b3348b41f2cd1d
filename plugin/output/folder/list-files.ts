import { readdirSync, type Dirent } from 'node:fs'

/** All that is below a folder, by its path within it, each folder before what it holds. Links are not followed. */
export function listTree(folder: string, skips: (path: string) => boolean = () => false): Map<string, Dirent> {
  const items = new Map<string, Dirent>()
  const visit = (inner: string): void => {
    for (const item of readdirSync(`${folder}/${inner}`, { withFileTypes: true })) {
      const path = inner + item.name
      if (skips(path)) continue
      items.set(path, item)
      if (item.isDirectory()) visit(`${path}/`)
    }
  }
  visit('')
  return items
}

/** The paths of all below a folder that is not a folder. */
export function listFiles(folder: string, skips?: (path: string) => boolean): string[] {
  return [...listTree(folder, skips)].flatMap(([path, item]) => (item.isDirectory() ? [] : path))
}

/** The paths of a few of the files below a folder, without listing all of it. */
export function firstFiles(folder: string, count: number): string[] {
  const items = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
  const files = items.filter((item) => item.isFile()).map(({ name }) => name)
  for (const { name } of items.filter((item) => item.isDirectory())) {
    if (files.length >= count) break
    files.push(...firstFiles(`${folder}/${name}`, count - files.length).map((path) => `${name}/${path}`))
  }
  return files.slice(0, count)
}
