import { execFileSync } from 'node:child_process'
import { CLI } from './project.js'

/** Runs git in a folder. */
export const git = (cwd, ...args) =>
  execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', '-c', 'commit.gpgsign=false', ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  })

/** Commits a project as it stands. */
export function committed(project) {
  project.write({ '.gitignore': 'node_modules\ndist\n.creasework\n' })
  git(project.root, 'init', '-b', 'main')
  git(project.root, 'add', '.')
  git(project.root, 'commit', '-m', 'Design')
  return project
}

/** Replaces text in one of a project's files, everywhere. Text that is not there is an error. */
export function edit(project, path, ...pairs) {
  const text = pairs.reduce((all, [from, to]) => {
    if (!all.includes(from)) throw new Error(`${path} has no ${from}`)
    return all.replaceAll(from, to)
  }, project.read(path))
  return project.write({ [path]: text })
}

/** The exit code of `check`, with all that it prints as JSON. */
export async function checked(project, ...flags) {
  const { code, stdout, stderr } = await project.run(CLI, ['check', '--json', ...flags])
  return { code, stderr, ...JSON.parse(stdout || '{}') }
}
