import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { collection } from 'creasework'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { projectWith } from './dialects/old-site.js'
import { Project, temporaryFolder } from './support/project.js'

afterEach(() => vi.unstubAllEnvs())

const SETTINGS = ['user.name=T', 'user.email=t@example.com', 'commit.gpgsign=false', 'protocol.file.allow=always']
const dateIn = (year) => `${year}-06-01T00:00:00.000Z`

function git(cwd, command, { year = 2000, input, mayFail } = {}) {
  const args = [...SETTINGS.flatMap((each) => ['-c', each]), ...(Array.isArray(command) ? command : command.split(' '))]
  const env = { ...process.env, GIT_AUTHOR_DATE: dateIn(year), GIT_COMMITTER_DATE: dateIn(year) }
  const { status, stdout, stderr } = spawnSync('git', args, { cwd, env, input, encoding: 'utf8' })
  if (status !== 0 && !mayFail) throw new Error(stderr)
  return stdout.trim()
}

/** Writes files in a repository, which it makes if need be, and commits them. */
function commit(folder, year, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  git(folder, 'init -b main')
  git(folder, ['add', ...Object.keys(files)])
  git(folder, 'commit -m Write', { year })
  return folder
}

const gitsOwnDateOf = (file) =>
  new Date(git(dirname(file), ['log', '-1', '--format=%aI', '--', basename(file)])).toISOString()

const site = (files) =>
  new Project({
    'site/dates.view.ts': `import { collection, view } from 'creasework'
const posts = await collection('posts', { gitDates: true })
export default view({ url: '/dates.json', render: () => JSON.stringify(Object.fromEntries(posts.map(({ id, updated }) => [id, updated?.getUTCFullYear() ?? null]))) })`,
    ...files,
  })
const yearsOf = async (project, options = { strict: 'all' }) => JSON.parse((await project.build(options))['dates.json'])

describe('gitDates', () => {
  test('follows a conflict that was resolved, a file that was added and a change that was discarded in a merge', async () => {
    const project = site()
    const { root } = project
    const posts = (text, names) => Object.fromEntries(names.map((name) => [`data/posts/${name}.md`, text]))
    commit(root, 2001, posts('first', ['resolved', 'discarded', 'taken']))
    git(root, 'branch side')
    commit(root, 2002, posts('main', ['resolved']))
    git(root, 'checkout side')
    commit(root, 2003, posts('side', ['resolved', 'discarded', 'taken']))
    git(root, 'checkout main')
    git(root, 'merge side', { mayFail: true })
    commit(root, 2004, { ...posts('merged', ['resolved', 'added']), ...posts('first', ['discarded']) })
    expect(await yearsOf(project)).toEqual({ resolved: 2004, added: 2004, discarded: 2001, taken: 2003 })
  })

  test('is what `git log -1` gives, in any history', async () => {
    const PATHS = ['posts/a.md', 'posts/b c.md', 'posts/in/é.md', 'posts/in/d.md', 'other.md']
    const commits = fc.record({
      back: fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }),
      year: fc.integer({ min: 1980, max: 2030 }),
      // A file is taken from a parent, or gets one of two texts, or is removed.
      files: fc.tuple(...PATHS.map(() => fc.constantFrom(0, 0, 0, 1, 1, 2, 'one', 'two', null))),
    })
    const agrees = async (history) => {
      const trees = []
      const script = history.map(({ back, year, files }, index) => {
        const parents = [...new Set(back.map((steps) => index - 1 - steps))].filter((each) => each >= 0)
        const taken = (from, file) => (parents.length > 0 ? trees[parents[from % parents.length]][file] : 'one')
        trees.push(files.map((each, file) => (typeof each === 'number' ? taken(each, file) : each)))
        const time = Date.parse(dateIn(year)) / 1000 + index
        return [
          `reset refs/heads/main\ncommit refs/heads/main\nmark :${index + 1}`,
          `committer T <t@example.com> ${time} +0200\ndata 0`,
          ...parents.map((parent, place) => `${place ? 'merge' : 'from'} :${parent + 1}`),
          'deleteall',
          ...trees[index].flatMap((text, file) => (text ? `M 644 inline ${PATHS[file]}\ndata 3\n${text}` : [])),
          '\n',
        ].join('\n')
      })
      const root = temporaryFolder()
      git(root, 'init -b main')
      git(root, 'fast-import --quiet', { input: script.join('') })
      git(root, 'reset --hard')
      fc.pre(trees.at(-1).slice(0, -1).some(Boolean))
      for (const { id, updated } of await collection(join(root, 'posts'), { gitDates: true }))
        expect(updated?.toISOString(), id).toBe(gitsOwnDateOf(join(root, 'posts', `${id}.md`)))
    }
    await fc.assert(fc.asyncProperty(fc.array(commits, { minLength: 4, maxLength: 14 }), agrees), {
      seed: 7,
      numRuns: 30,
    })
  })

  test('asks a submodule, a clone inside the folder, and where a link leads', async () => {
    const project = site()
    commit(project.root, 2001, { 'data/posts/own.md': '', 'drawer/linked.md': '' })
    const guests = commit(commit(temporaryFolder(), 2002, { 'old.md': '' }), 2003, { 'in/new.md': '' })
    git(project.root, ['submodule', 'add', guests, 'data/posts/module'])
    symlinkSync(project.path('drawer'), project.path('data/posts/link'))
    commit(project.root, 2004, { 'drawer/linked.md': 'Changed' })
    git(project.root, ['clone', guests, 'data/posts/clone'])
    expect(await yearsOf(project)).toEqual({
      own: 2001,
      'module/old': 2002,
      'module/in/new': 2003,
      'clone/old': 2002,
      'clone/in/new': 2003,
      'link/linked': 2004,
    })
  })

  test('has a note for a shallow submodule', async () => {
    const project = site()
    commit(project.root, 2001, { 'data/posts/own.md': '' })
    const guests = commit(commit(temporaryFolder(), 2002, { 'old.md': '' }), 2003, { 'new.md': '' })
    git(project.root, ['submodule', 'add', '--depth=1', `file://${guests}`, 'data/posts/module'])
    expect(await yearsOf(project, { strict: true })).toEqual({ own: 2001, 'module/old': null, 'module/new': null })
    expect(project.log).toMatch(/note data\/posts\/module .*shallow clone/)
  })

  test('gives no date and no warning before the first commit', async () => {
    const project = site({ 'data/posts/a.md': '' })
    git(project.root, 'init')
    expect(await yearsOf(project)).toEqual({ a: null })
  })

  test.each([
    ["a hook's", () => ({ GIT_DIR: '.git', GIT_INDEX_FILE: '.git/index', GIT_PREFIX: '' })],
    ['a whole GIT_DIR', (root) => ({ GIT_DIR: join(root, '.git') })],
    ["another repository's", (_, other) => ({ GIT_DIR: join(other, '.git'), GIT_WORK_TREE: other })],
    ["another's objects", (_, other) => ({ GIT_OBJECT_DIRECTORY: join(other, '.git/objects') })],
    ['those for paths', () => ({ GIT_GLOB_PATHSPECS: '1', GIT_LITERAL_PATHSPECS: '1', GIT_TRACE: '1' })],
  ])("is not misled by git's variables: %s", async (_, variablesOf) => {
    const project = site()
    commit(project.root, 2001, { 'data/posts/a.md': '' })
    const other = commit(temporaryFolder(), 2002, { 'a.md': '' })
    for (const [name, value] of Object.entries(variablesOf(project.root, other))) vi.stubEnv(name, value)
    expect(await yearsOf(project)).toEqual({ a: 2001 })
  })

  test('reads a work tree that only those variables name', async () => {
    const project = site()
    const source = commit(temporaryFolder(), 2001, { 'data/posts/a.md': '' })
    vi.stubEnv('GIT_DIR', join(source, '.git')).stubEnv('GIT_WORK_TREE', project.root)
    git(project.root, 'checkout -f')
    expect(await yearsOf(project)).toEqual({ a: 2001 })
  })

  test("names `safe.directory` for another user's repository", async () => {
    const project = site()
    commit(project.root, 2001, { 'data/posts/a.md': '' })
    // Only root can give a folder away, so git has this switch for tests. A CI machine may trust every folder.
    vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1').stubEnv('GIT_CONFIG_NOSYSTEM', '1')
    vi.stubEnv('GIT_CONFIG_GLOBAL', project.path('settings'))
    expect(await yearsOf(project, {})).toEqual({ a: null })
    const [, command] = /run `git (config --global --add safe\.directory .*)`/.exec(project.log)
    git(project.root, command)
    expect(await yearsOf(project)).toEqual({ a: 2001 })
  })
})

describe('a dialect', () => {
  const page = (fields, body = '') => `---\n${fields}\n---\n${body}`
  const ELEVENTY = (body) => ({
    'first.md': page('date: git Created', body),
    'last.md': page('date: git Last Modified', body),
  })
  const HUGO = (body, settings = 'enableGitInfo = true') => ({
    'hugo.toml': settings,
    'content/a.md': page('date: 1999-06-01\nlastmod: 2000-06-01', body),
  })

  /** Reads an old site with three commits, of which the first two wrote it. */
  async function read(dialect, filesWith, cloneFlags, later = {}) {
    const source = commit(commit(temporaryFolder(), 2001, filesWith('one')), 2002, filesWith('two'))
    commit(source, 2003, { 'other.txt': '' })
    const project = projectWith(dialect, {})
    git(project.root, ['clone', ...cloneFlags, `file://${source}`, 'old'])
    const { entries } = JSON.parse((await project.write(later).build({ strict: true }))['read.json'])
    const yearOf = (date) => (date ? new Date(date).getUTCFullYear() : null)
    const years = entries.map(({ id, date, updated }) => [basename(id), [yearOf(date), yearOf(updated)]])
    return [Object.fromEntries(years), project.log]
  }

  test('Eleventy: a page with no commit has no date, and a note', async () => {
    const [years, log] = await read('eleventy', ELEVENTY, [], { 'old/new.md': page('date: git Last Modified') })
    expect(years).toEqual({ first: [2001, null], last: [2002, null], new: [null, null] })
    expect(log).toMatch(/note old\/new\.md:2.*this file has no commit/)
  })

  test('Eleventy: a shallow clone gives no dates, and a note', async () => {
    const [years, log] = await read('eleventy', ELEVENTY, ['--depth=1'])
    expect(years).toEqual({ first: [null, null], last: [null, null] })
    for (const setting of ['git Created', 'git Last Modified'])
      expect(log).toMatch(new RegExp(`note .*${setting}.*shallow clone\n.*fetch-depth: 0`))
  })

  test.each([
    ['enableGitInfo = true', [1999, 2002]],
    ['enableGitInfo = false', [1999, 2000]],
    ["enableGitInfo = true\n[frontmatter]\nlastmod = ['lastmod', ':git']", [1999, 2000]],
    ["enableGitInfo = true\n[frontmatter]\ndate = [':git']\nlastmod = ['lastmod']", [2002, 2000]],
  ])('Hugo: %j', async (settings, years) => {
    expect(await read('hugo', (body) => HUGO(body, settings), [])).toEqual([{ a: years }, ''])
  })

  test('the history is read once, however many pages ask for it', async () => {
    const project = projectWith('hugo', {})
    const pages = { 'content/b.md': page('title: B'), 'content/c.md': page('title: C') }
    commit(join(project.root, 'old'), 2001, { ...HUGO(''), ...pages })
    const trace = join(temporaryFolder(), 'trace')
    vi.stubEnv('GIT_TRACE', trace)
    await project.build()
    expect(readFileSync(trace, 'utf8').match(/git rev-list/g)).toHaveLength(1)
  })

  test('Hugo: a shallow clone gives the next source, and a note', async () => {
    const note = expect.stringMatching(/note .*enableGitInfo.*shallow clone/)
    expect(await read('hugo', HUGO, ['--depth=1'])).toEqual([{ a: [1999, 2000] }, note])
  })
})

test("the sitemap gives a commit's day in the collection's zone", async () => {
  const project = site({
    'site/dates.view.ts': `import { collection, view } from 'creasework'
const pages = await collection('posts', { gitDates: true, timeZone: 'America/Chicago' })
export default view({ pages, render: () => '<p>Post</p>' })`,
  })
  commit(project.root, 2010, { 'data/posts/a.md': 'A' })
  expect((await project.build({ origin: 'https://example.com' }))['sitemap.xml']).toContain('>2010-05-31')
})
