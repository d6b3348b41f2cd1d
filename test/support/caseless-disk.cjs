// Loaded before a build with `--require`. It makes the disk ignore case, as those of macOS and Windows do: each part of
// a path is taken for whatever its folder holds under that name in any case.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')
const { basename, dirname, join } = require('node:path')

const { readdirSync } = fs
const PATHS = { renameSync: 2, linkSync: 2, copyFileSync: 2 }
const OTHERS = 'exists lstat stat mkdir rm rmdir open readFile writeFile readdir'.split(' ')

function onDisk(path) {
  if (typeof path !== 'string' || !path.includes('dist')) return path
  const folder = onDisk(dirname(path))
  try {
    return join(
      folder,
      readdirSync(folder).find((name) => name.toLowerCase() === basename(path).toLowerCase()),
    )
  } catch {
    return join(folder, basename(path))
  }
}

for (const name of [...Object.keys(PATHS), ...OTHERS.map((each) => `${each}Sync`)]) {
  const real = fs[name]
  fs[name] = (...args) => {
    const found = args.map((each, index) => (index < (PATHS[name] ?? 1) ? onDisk(each) : each))
    // A rename to another case of the same name changes the spelling.
    if (name === 'renameSync' && found[0] === found[1]) found[1] = join(dirname(found[1]), basename(args[1]))
    return real(...found)
  }
}
syncBuiltinESMExports()
