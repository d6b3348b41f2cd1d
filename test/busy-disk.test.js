import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { blog, post } from './support/blog.js'
import { CLI, configWith, REPOSITORY } from './support/project.js'

const AS_IT_WAS = 'as it was'
const NODE_OPTIONS = `--require ${join(REPOSITORY, 'test/support/busy-disk.cjs')}`
const leftovers = (project) => readdirSync(project.root).filter((name) => name.startsWith('.dist'))

/** A blog that has been built, and then has one post changed and one removed. */
async function editedBlog(files) {
  const project = blog({ 'vite.config.ts': configWith() })
  await project.build()
  return project.write({ 'data/posts/a.md': post('Edited'), 'data/posts/b.md': null, ...files })
}

function expectNewSite(project) {
  expect(project.read('dist/posts/a/index.html')).toContain('Edited')
  expect(readdirSync(project.path('dist/posts'))).toEqual(['a'])
}

test.each([
  ['EPERM', 'a folder that is swapped', {}],
  ['EBUSY', 'a folder that is filled file by file', { 'dist/.git/HEAD': '' }],
  ['EPERM', 'a first build', { dist: null }],
])('each rename and removal that fails once with %s is tried again, for %s', async (BUSY_CODE, _, files) => {
  const project = await editedBlog(files)
  const { code, stderr } = await project.run(CLI, ['build'], { NODE_OPTIONS, BUSY_CODE })
  expect([code, stderr, leftovers(project)]).toEqual([0, '', []])
  expectNewSite(project)
})

test('so it is in a merge', async () => {
  const project = await editedBlog()
  await project.run(CLI, ['build', '--shard', '1/1', '--out', 'shard'])
  const { code, stderr } = await project.run(CLI, ['merge', 'shard', '--out', 'dist'], { NODE_OPTIONS })
  expect([code, stderr, leftovers(project)]).toEqual([0, '', []])
  expectNewSite(project)
})

test.each(['rmSync .dist.creasework-old', 'rmSync .dist.creasework-lock'])(
  'a site that is in place is built, though `%s` never works',
  async (BUSY_ALWAYS) => {
    const project = await editedBlog()
    const { code, output } = await project.run(CLI, ['build'], { NODE_OPTIONS, BUSY_ALWAYS })
    expect(output).toContain(`note Cannot remove ${BUSY_ALWAYS.split(' ')[1]}`)
    expect(code).toBe(0)
    expectNewSite(project)
    await project.build()
    expect(leftovers(project)).toEqual([])
  },
)

test('a new site whose folder cannot be renamed is moved in file by file', async () => {
  const project = await editedBlog()
  const { code } = await project.run(CLI, ['build'], { NODE_OPTIONS, BUSY_ALWAYS: 'creasework-new dist$' })
  expect([code, leftovers(project)]).toEqual([0, []])
  expectNewSite(project)
})

test.each([
  ['a stale page cannot be removed', 'rmSync dist/posts/b', { 'dist/.git/HEAD': '' }],
  ['neither site can take the name', 'renameSync \\S+ dist$', {}],
])('if %s, the failure says that the folder is not whole', async (_, BUSY_ALWAYS, files) => {
  const project = await editedBlog(files)
  const { code, output } = await project.run(CLI, ['build'], { NODE_OPTIONS, BUSY_ALWAYS })
  expect([code, output]).toEqual([1, expect.stringContaining('may not hold a whole site')])
  expect(output).not.toContain(AS_IT_WAS)
  await project.build()
  expectNewSite(project)
})

test.each([
  ['is put back', 'nothing', AS_IT_WAS, '<h1>A'],
  ['could not be set aside', 'renameSync dist ', 'The new site is in the output folder', '<h1>Edited'],
  ['cannot be put back', 'renameSync dist \\S+-new', 'The new site is in the output folder', '<h1>Edited'],
])('a failure after the site is in place is true to an old one that %s', async (_, BUSY_ALWAYS, words, heading) => {
  // Links are checked last if a plugin may still write.
  const project = await editedBlog({
    'vite.config.ts': configWith("{ strict: true }), ({ name: 'late', closeBundle() {} }"),
    'data/posts/a.md': post('Edited', '[x](/gone/)'),
  })
  const { code, output } = await project.run(CLI, ['build'], { NODE_OPTIONS, BUSY_ALWAYS })
  expect([code, output]).toEqual([1, expect.stringContaining(words)])
  expect(project.read('dist/posts/a/index.html')).toContain(heading)
})
