import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { decodeHTML } from 'entities'

/** The middle of some numbers. */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Builds each site cold, in turn, `runs` times, and gives each one's median seconds and peak megabytes. */
export function measure(sites, runs) {
  const samples = Object.fromEntries(Object.keys(sites).map((name) => [name, []]))
  const stale = []
  for (let run = 0; run < runs; run++) {
    for (const [name, { folder, command, output }] of Object.entries(sites)) {
      // Moved, not removed: a disk that is still freeing thousands of files would slow whoever runs next.
      const aside = `${folder}-${output}-${stale.length}`
      if (existsSync(join(folder, output))) renameSync(join(folder, output), stale[stale.push(aside) - 1])
      for (const cache of ['node_modules/.cache', 'node_modules/.vite', 'resources'])
        rmSync(join(folder, cache), { recursive: true, force: true })
      execFileSync('sync')
      const start = performance.now()
      const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      })
      const seconds = (performance.now() - start) / 1000
      if (status !== 0) throw new Error(`${name} failed:\n${stderr}`)
      samples[name].push({ seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 })
    }
  }
  for (const folder of stale) rmSync(folder, { recursive: true })
  const middle = (list, key) => median(list.map((sample) => sample[key]))
  return Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [
      name,
      { seconds: middle(list, 'seconds'), megabytes: middle(list, 'megabytes') },
    ]),
  )
}

/** The pages that a site wrote, less the redirects that Hugo adds for each list's first page. */
export function pagesOf({ folder, output }) {
  return readdirSync(join(folder, output), { recursive: true })
    .filter((path) => path.endsWith('.html') && !path.endsWith('page/1/index.html'))
    .sort()
}

/** Throws unless the sites wrote the same pages with the same text, and gives the number of pages. */
export function checkAgreement(sites) {
  const [[firstName, first], ...others] = Object.entries(sites)
  const pages = pagesOf(first)
  const textOf = ({ folder, output }, page) => {
    const [main] = /<main[^]*<\/main>/.exec(readFileSync(join(folder, output, page), 'utf8'))
    // The floor writes no pager.
    return decodeHTML(main.replace(/<nav class="pager">.*?<\/nav>|<[^>]*>/gs, ''))
      .replace(/\s/g, '')
      .toLowerCase()
  }
  for (const [name, site] of others) {
    if (pagesOf(site).join() !== pages.join()) throw new Error(`${name} and ${firstName} wrote different pages`)
    const differing = pages.find((page) => textOf(site, page) !== textOf(first, page))
    if (differing) throw new Error(`${name} and ${firstName} disagree on the text of ${differing}`)
  }
  return pages.length
}
