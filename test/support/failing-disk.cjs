// Loaded before `init` with `--require`. It counts the calls that change the disk, and from the one that FAULT_AT names,
// fails as FAULT says: `kill`, or the code of a system error. A write that fails gets half of its bytes out first.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')

const { FAULT, FAULT_AT } = process.env
const WRITES = ['writeFileSync', 'appendFileSync']
let count = 0
let isInCall = false

for (const name of [...WRITES, 'mkdirSync', 'renameSync', ...(FAULT === 'kill' ? ['rmSync', 'rmdirSync'] : [])]) {
  const real = fs[name]
  fs[name] = (path, ...rest) => {
    if (isInCall) return real(path, ...rest)
    isInCall = true
    try {
      if (++count < Number(FAULT_AT)) return real(path, ...rest)
      if (WRITES.includes(name) && FAULT !== 'EROFS') real(path, rest[0].slice(0, rest[0].length >> 1))
      if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL')
      throw Object.assign(new Error(`${FAULT}: refused, ${name} '${path}'`), { code: FAULT })
    } finally {
      isInCall = false
    }
  }
}
syncBuiltinESMExports()
process.on('exit', () => FAULT_AT === 'Infinity' && console.log(`calls: ${count}`))
