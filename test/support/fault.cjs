// Loaded before a build with `--require`. It counts the calls that change the disk in the project, and at the one that
// FAULT_AT names, either kills the process or fails as a full disk would. FAULT_ON limits the count to one function.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')

const { FAULT, FAULT_AT, FAULT_ON } = process.env
let count = 0

for (const name of FAULT_ON
  ? [FAULT_ON]
  : ['writeFileSync', 'renameSync', 'linkSync', 'copyFileSync', 'mkdirSync', 'rmSync']) {
  const real = fs[name]
  fs[name] = (...args) => {
    if (String(args[0]).includes('dist') && ++count === Number(FAULT_AT)) {
      if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL')
      throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' })
    }
    return real(...args)
  }
}
syncBuiltinESMExports()
