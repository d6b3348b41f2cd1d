import { readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import { repositoryOf } from '../../files/run-git.js'
import { STARTER } from './own-package.js'
import type { SiteFolder } from './site-folder.js'

const PATH = '.github/workflows/site.yml'

/** Writes the GitHub Actions workflow, and gives what is left to say of it. Nothing is written outside the site. */
export function writeWorkflow(site: SiteFolder): string[] {
  const text = readFileSync(join(STARTER, 'project/workflow.yml'), 'utf8')
  const top = repositoryOf(site.root)
  const inner = top && pathWithin(top, site.root)
  site.write(PATH, inner ? forFolder(text, inner) : text)
  if (!inner || !site.written.includes(PATH)) return []
  return [
    `The site is in a subfolder of a repository, and GitHub looks for workflows only at its top.\n` +
      `Move ${relative('.', join(site.root, PATH))} to ${relative('.', join(top, dirname(PATH)))}. It is written to build ${inner}/.`,
  ]
}

function forFolder(workflow: string, folder: string): string {
  const within = (name: string): string => JSON.stringify(folder + name)
  return workflow
    .replace(/^ {4}steps:/m, (line) => `    defaults:\n      run:\n        working-directory: ${within('')}\n${line}`)
    .replace(/cache: npm/, (line) => `${line}\n          cache-dependency-path: ${within('/package-lock.json')}`)
    .replace('path: dist', () => `path: ${within('/dist')}`)
}
