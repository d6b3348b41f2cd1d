import { spawnSync } from 'node:child_process'
import { findHugo } from '../bench/hugo.js'
import { aptInstall } from '../support/apt.js'

const GEMS = ['jekyll', 'jekyll-feed', 'jekyll-redirect-from', 'jekyll-relative-links', 'minima']

/** For each generator: a shell command that passes if it is whole, its Debian packages, and what to do elsewhere. */
const GENERATORS = [
  {
    check: `jekyll --version && ruby -e '${GEMS.map((name) => `gem "${name}"`).join('; ')}'`,
    packages: [
      'jekyll',
      'jekyll-theme-minima',
      'ruby-jekyll-feed',
      'ruby-jekyll-redirect-from',
      'ruby-jekyll-relative-links',
    ],
    advice: `Install the gems ${GEMS.join(', ')}.`,
  },
  {
    check: `mkdocs build --help | grep -q material && { python3 -c 'import pymdownx' || /usr/bin/python3 -c 'import pymdownx'; }`,
    packages: ['mkdocs', 'mkdocs-material', 'python3-pymdownx'],
    advice: 'Install MkDocs, with Material and PyMdown Extensions.',
  },
]

/** Installs the generators that are not from npm, before any test runs. One that cannot be had fails the run. */
export default function installGenerators({ provide }) {
  for (const { check, packages, advice } of GENERATORS)
    if (spawnSync('sh', ['-c', check]).status !== 0) aptInstall(packages, advice)
  provide('hugo', findHugo().program)
}
