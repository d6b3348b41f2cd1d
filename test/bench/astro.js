import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'

const ASTRO = 'astro@7.5.1'
const OLDEST_NODE = '22.23.4'
const FETCHED_NODE = 'nodejs=24'

const run = (program, args, options) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', ...options })
const versionOf = (node) => run(node, ['--version']).trim().slice(1)
const isNewEnough = (node) =>
  existsSync(node) && versionOf(node).localeCompare(OLDEST_NODE, 'en', { numeric: true }) >= 0

/** This Node, or one on the PATH, or else conda-forge's. */
function findNode(folder) {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((each) => join(each, 'node'))
  const found = [process.execPath, ...onPath].find(isNewEnough)
  if (found) return found
  run('micromamba', ['create', '-y', '-p', join(folder, 'node'), '-c', 'conda-forge', FETCHED_NODE])
  return join(folder, 'node/bin/node')
}

/**
 * Installs Astro in a folder of its own, since it brings its own Vite, and gives its command and what that runs. If it
 * cannot be had, this says so and gives nothing.
 */
export function installAstro(folder) {
  try {
    mkdirSync(folder, { recursive: true })
    const node = findNode(folder)
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH }
    run('npm', ['install', '--prefer-offline', '--no-audit', ASTRO], { cwd: folder, env })
    const home = join(folder, 'node_modules/astro')
    const { bin } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'))
    return {
      command: ['env', 'ASTRO_TELEMETRY_DISABLED=1', node, join(home, bin.astro)],
      description: `${ASTRO} on Node ${versionOf(node)}`,
    }
  } catch (error) {
    console.log(
      `\nAstro is skipped. It needs Node ${OLDEST_NODE} or later, on the PATH or by micromamba: ${error.message.trim()}`,
    )
    return undefined
  }
}
