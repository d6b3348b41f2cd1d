import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { aptInstall } from '../support/apt.js'

const SCRATCH = join(tmpdir(), `creasework-hugo-${process.getuid?.() ?? ''}`)
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg'

const run = (program, args, cwd) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
const versionOf = (program) => /v([\d.]+)/.exec(spawnSync(program, ['version']).stdout ?? '')?.[1]

/** Unpacks the Hugo of Debian's unstable suite, from the machine's own mirror. Its apt sources stay as they are. */
function fromDebian() {
  const home = join(SCRATCH, 'debian')
  const program = join(home, 'root/usr/bin/hugo')
  if (!existsSync(KEYRING)) throw new Error('This is not Debian.')
  const findMirror = () =>
    run('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Origin: Debian', 'Label: Debian']).split('\n')[0]
  const installLibraries = () => aptInstall(['libsass1', 'libwebp7'], 'Hugo needs libsass and libwebp.')
  // There is no mirror to find until apt has read its lists, which installing does.
  if (!findMirror()) installLibraries()
  for (const folder of ['lists/partial', 'cache']) mkdirSync(join(home, folder), { recursive: true })
  writeFileSync(join(home, 'sources.list'), `deb [signed-by=${KEYRING}] ${findMirror()} sid main\n`)
  const settings = [
    `Dir::Etc::SourceList=${home}/sources.list`,
    'Dir::Etc::SourceParts=-',
    `Dir::State::Lists=${home}/lists`,
    `Dir::Cache=${home}/cache`,
  ].flatMap((setting) => ['-o', setting])
  const packages = () => readdirSync(home).filter((name) => name.endsWith('.deb'))
  for (const name of packages()) rmSync(join(home, name))
  run('apt-get', [...settings, '-qq', 'update'], home)
  run('apt-get', [...settings, '-qq', 'download', 'hugo/sid'], home)
  run('dpkg', ['-x', ...packages(), 'root'], home)
  if (!versionOf(program)) installLibraries()
  return program
}

function fromCondaForge() {
  const home = join(SCRATCH, 'conda-forge')
  run('micromamba', ['create', '-y', '-p', home, '-c', 'conda-forge', 'hugo'])
  return join(home, 'bin/hugo')
}

/** The program that `HUGO` names, or else the newest Hugo that can be had, with its version. */
export function findHugo() {
  const { HUGO } = process.env
  // The sites are built in other folders, where a relative path would lead nowhere.
  const sources = HUGO
    ? { HUGO: () => (HUGO.includes('/') ? resolve(HUGO) : HUGO) }
    : { Debian: fromDebian, 'conda-forge': fromCondaForge, PATH: () => 'hugo' }
  for (const [name, get] of Object.entries(sources)) {
    try {
      const program = get()
      const version = versionOf(program)
      if (!version) throw new Error(`${program} does not run.`)
      return { program, version }
    } catch (error) {
      console.error(`No Hugo from ${name}: ${error.message.trim()}`)
    }
  }
  throw new Error('There is no Hugo. Install it, or give its path in HUGO.')
}
