// Loaded before a build with `--require`. It refuses renames and removals, as Windows does while a virus scanner has the
// file open. BUSY_CODE is the error. Each call is refused once, and those that match BUSY_ALWAYS every time. A call is
// matched as `renameSync dist .dist.creasework-old`, with paths from the working folder.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')
const { relative } = require('node:path')

const { BUSY_CODE = 'EPERM', BUSY_ALWAYS } = process.env
const seen = new Set()

for (const name of ['renameSync', 'rmSync', 'rmdirSync']) {
  const real = fs[name]
  fs[name] = (...args) => {
    const paths = args.filter((each) => typeof each === 'string')
    const call = [name, ...paths.map((path) => relative('.', path))].join(' ')
    const isRefused = BUSY_ALWAYS ? new RegExp(BUSY_ALWAYS).test(call) : !seen.has(call)
    seen.add(call)
    if (!isRefused || call.includes('node_modules')) return real(...args)
    const message = `${BUSY_CODE}: refused, ${name} ${paths.map((path) => `'${path}'`).join(' -> ')}`
    throw Object.assign(new Error(message), { code: BUSY_CODE, path: paths[0] })
  }
}
syncBuiltinESMExports()
