import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'

/** Installs Debian packages, or where that cannot be done, says what to install and exits. */
export function aptInstall(packages, advice) {
  if (!existsSync('/usr/bin/apt-get')) {
    console.error(advice)
    process.exit(1)
  }
  console.log(`Installing ${packages.join(', ')} with apt-get.`)
  const command = [
    ...(process.getuid() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
    '-o',
    'DPkg::Lock::Timeout=300',
  ]
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...packages]]) {
    execFileSync(command[0], [...command.slice(1), ...args], { stdio: 'inherit' })
  }
}
