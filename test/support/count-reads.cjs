// Loaded before a build with `--require`. It counts the files opened and the folders listed, by path, and the errors
// that looking for a file throws. At the end it writes the counts to the file that COUNTS names.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')
const { isMainThread } = require('node:worker_threads')

const counts = { reads: {}, listings: {}, thrown: {} }
const count = (kind, path) => (counts[kind][path] = (counts[kind][path] ?? 0) + 1)
const KINDS = { openSync: 'reads', readFileSync: 'reads', readdirSync: 'listings', statSync: '', realpathSync: '' }

for (const [name, kind] of Object.entries(KINDS)) {
  const real = fs[name]
  const counting = (path, ...rest) => {
    if (kind) count(kind, path)
    try {
      return real(path, ...rest)
    } catch (error) {
      count('thrown', path)
      throw error
    }
  }
  fs[name] = Object.assign(counting, real)
}
syncBuiltinESMExports()
if (isMainThread) process.on('exit', () => fs.writeFileSync(process.env.COUNTS, JSON.stringify(counts)))
