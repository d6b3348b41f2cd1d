import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'

const CACHES = ['node_modules/.cache', 'node_modules/.vite', 'node_modules/.astro', '.astro', 'resources']

/** The middle of some numbers. */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/**
 * Builds each site in turn, `runs` times, and gives each one's median `seconds` by the clock, `processor` seconds and
 * peak `megabytes`. No build finds an output folder. None finds a cache either, unless it `isSecond`: then one more
 * build comes first, and is not counted. A site whose command is meant to fail gives its `exitCode`.
 */
export function measure(sites, runs, { isSecond = false } = {}) {
  const samples = Object.fromEntries(Object.keys(sites).map((name) => [name, []]))
  const stale = []
  for (let run = isSecond ? -1 : 0; run < runs; run++) {
    for (const [name, { folder, command, output, exitCode = 0 }] of Object.entries(sites)) {
      // Moved, not removed: a disk that is still freeing thousands of files would slow whoever runs next.
      const aside = `${folder}-${output}-${stale.length}`
      if (existsSync(join(folder, output))) renameSync(join(folder, output), stale[stale.push(aside) - 1])
      for (const cache of isSecond && run >= 0 ? [] : CACHES)
        rmSync(join(folder, cache), { recursive: true, force: true })
      execFileSync('sync')
      const start = performance.now()
      const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '\n%U %S %M', ...command], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      })
      const seconds = (performance.now() - start) / 1000
      if (status !== exitCode) throw new Error(`${name} ended with ${status}, not ${exitCode}:\n${stderr}`)
      const [user, system, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number)
      if (run >= 0) samples[name].push({ seconds, processor: user + system, megabytes: kilobytes / 1024 })
    }
  }
  for (const folder of stale) rmSync(folder, { recursive: true })
  const middle = (list, key) => median(list.map((sample) => sample[key]))
  return Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [
      name,
      { seconds: middle(list, 'seconds'), processor: middle(list, 'processor'), megabytes: middle(list, 'megabytes') },
    ]),
  )
}
