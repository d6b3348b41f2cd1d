// The benchmark. docs/performance.md has the method. Usage:
//   npm run bench -- [build small wide large live real] [--runs 5] [--chart FILE] [--theme DIR --posts DIR]
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { aptInstall } from '../support/apt.js'
import { launchBrowser } from '../support/chromium.js'
import { measureLive } from './live.js'
import { checkAgreement, measure, pagesOf } from './measure.js'
import { Workspace } from './workspace.js'

const text = { type: 'string' }
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { ...text, default: '5' }, chart: text, theme: text, posts: text },
})
const runs = Number(flags.runs)

function table(title, header, rows) {
  console.log(
    `\n## ${title}\n\n${[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`,
  )
}

function compare(title, results, peer) {
  const row = ([name, { seconds, megabytes }]) => [
    name,
    `${seconds.toFixed(2)} s`,
    (seconds / results[peer].seconds).toFixed(2),
    `${megabytes.toFixed(0)} MB`,
    (megabytes / results[peer].megabytes).toFixed(2),
  ]
  table(title, ['', 'Time', `× ${peer}`, 'Peak memory', `× ${peer}`], Object.entries(results).map(row))
}

function target(name, ratio, most) {
  console.log(`${ratio <= most ? 'met   ' : 'MISSED'} ${name}: ${ratio.toFixed(2)}, at most ${most}`)
  if (!(ratio <= most)) process.exitCode = 1
}

const CASES = {
  async build(workspace) {
    const Creasework = workspace.blog('creasework', 4000)
    const sites = {
      Creasework,
      Hugo: workspace.blog('hugo', 4000),
      Eleventy: workspace.blog('eleventy', 4000),
      Floor: workspace.floor(Creasework),
    }
    const results = measure(sites, runs)
    const title = `Cold build of 4,000 posts (${checkAgreement(sites).toLocaleString('en')} pages)`
    compare(title, results, 'Hugo')
    target('time × Hugo', results.Creasework.seconds / results.Hugo.seconds, 0.8)
    target('time × Eleventy', results.Creasework.seconds / results.Eleventy.seconds, 0.5)
    target('memory × Hugo', results.Creasework.megabytes / results.Hugo.megabytes, 0.6)
    if (flags.chart) writeFileSync(flags.chart, (await import('./chart.js')).chartOf(title, results))
  },

  small(workspace) {
    // These are short, so they are run more often to steady the median.
    const results = measure(
      { Creasework: workspace.blog('creasework', 10), 'Empty Vite': workspace.empty() },
      4 * runs + 1,
    )
    compare('10 posts', results, 'Empty Vite')
    target('time × an empty vite build', results.Creasework.seconds / results['Empty Vite'].seconds, 1.5)
  },

  wide(workspace) {
    const sites = { 'Ten times': workspace.blog('creasework', 4000), Usual: workspace.blog('creasework', 4000) }
    const file = join(sites['Ten times'].folder, 'layouts/layout.html')
    const layout = readFileSync(file, 'utf8')
    const filler = /<nav aria-label.*?<\/nav>/s.exec(layout)[0] + /<footer>.*<\/footer>/s.exec(layout)[0]
    writeFileSync(
      file,
      layout.replace('</body>', `${filler.repeat(Math.ceil((9 * layout.length) / filler.length))}</body>`),
    )
    const results = measure(sites, runs)
    compare(`A layout ten times as large (${checkAgreement(sites).toLocaleString('en')} pages)`, results, 'Usual')
    target('time × the usual layout', results['Ten times'].seconds / results.Usual.seconds, 1.5)
  },

  large(workspace) {
    const big = workspace.blog('creasework', 40_000)
    const limited = [
      'sh',
      '-c',
      'ulimit -n 256 && NODE_OPTIONS=--max-old-space-size=1024 exec "$@"',
      'sh',
      ...big.command,
    ]
    const sites = { Creasework: { ...big, command: limited }, Hugo: workspace.blog('hugo', 40_000) }
    const results = measure({ ...sites, 'Creasework, 4,000': workspace.blog('creasework', 4000) }, Math.min(runs, 3))
    compare(
      `40,000 posts (${checkAgreement(sites).toLocaleString('en')} pages), with a 1 GB heap and 256 open files`,
      results,
      'Hugo',
    )
    target('time × 4,000 posts', results.Creasework.seconds / results['Creasework, 4,000'].seconds, 11)
    target('time × Hugo', results.Creasework.seconds / results.Hugo.seconds, 1)
  },

  async live(workspace) {
    await import('../support/install-browser.js')
    const browser = await launchBrowser()
    const times = {}
    for (const posts of [40, 4000]) {
      for (const generator of ['creasework', 'hugo', 'eleventy']) {
        // Ours are short, so they are taken more often.
        times[`${generator} ${posts}`] = await measureLive(
          workspace,
          browser,
          generator,
          posts,
          generator === 'creasework' ? 2 * runs + 1 : runs,
        )
      }
    }
    await browser.close()
    const kinds = ['post', 'title', 'layout', 'view']
    const rows = Object.entries(times).map(([name, each]) => [
      ...name.split(' '),
      ...kinds.map((kind) => `${each[kind].toFixed(0)} ms`),
    ])
    table('From save to updated DOM', ['', 'Posts', 'Text', 'Title', 'Layout', 'View'], rows)
    const ratios = [40, 4000].flatMap((posts) =>
      kinds.flatMap((kind) =>
        ['hugo', 'eleventy'].map((peer) => times[`creasework ${posts}`][kind] / times[`${peer} ${posts}`][kind]),
      ),
    )
    target('the worst edit × a peer', Math.max(...ratios), 1)
    for (const kind of ['post', 'title', 'layout'])
      target(`a ${kind} at 4,000 × at 40`, times['creasework 4000'][kind] / times['creasework 40'][kind], 2)
  },

  real(workspace) {
    if (!flags.theme || !flags.posts) return console.log('\nReal input is skipped: it needs --theme and --posts.')
    for (const highlight of [false, true]) {
      const Creasework = workspace.real(flags.theme, flags.posts, 4000, highlight)
      const results = measure({ Creasework, Hugo: workspace.hugoWith(Creasework, highlight) }, Math.min(runs, 3))
      compare(
        `Real input, highlighting ${highlight ? 'on' : 'off'} (${pagesOf(Creasework).length.toLocaleString('en')} pages)`,
        results,
        'Hugo',
      )
    }
  },
}

const names = positionals.length > 0 ? positionals : Object.keys(CASES)
const unknown = names.find((name) => !CASES[name])
if (unknown) throw new Error(`There is no case "${unknown}". The cases are ${Object.keys(CASES).join(', ')}.`)
if (spawnSync('hugo', ['version']).error || !existsSync('/usr/bin/time'))
  aptInstall(['hugo', 'time'], 'The benchmark needs Hugo and GNU time.')

const workspace = new Workspace()
try {
  const [hugo] = /v[\d.]+/.exec(execFileSync('hugo', ['version']))
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}, Hugo ${hugo}, ${workspace.packages.join(', ')}`,
  )
  for (const name of names) await CASES[name](workspace)
} finally {
  workspace.remove()
}
