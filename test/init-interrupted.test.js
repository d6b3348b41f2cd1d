import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outputOf, postNumber, sourcesOf } from './support/old-blog.js'
import { BLOG_THEME, smallSite } from './support/old-sites.js'
import { CLI, Project, REPOSITORY } from './support/project.js'
import { within } from './support/theme-site.js'

const PHOTO = Buffer.from(Array.from({ length: 50_000 }, (_, index) => index % 251))
const POSTS = [0, 1, 2, 3, 4].map(postNumber)
const THEME = { ...BLOG_THEME, 'photo.jpg': PHOTO, 'robots.txt': '', 'data/prices.json': '[]' }
const WAYS = {
  'a starter and an old site': [
    within('old', { ...smallSite('hugo'), 'static/photo.jpg': PHOTO, 'static/.env': 'x' }),
    ['new/site', '--content', 'old'],
  ],
  'a theme and posts': [
    { ...within('theme', THEME), ...within('old', smallSite('plain')) },
    ['site', '--from', 'theme', '--content', 'old'],
  ],
  'a theme in its own folder': [within('site', THEME), ['site', '--from', 'site']],
  'an old output': [
    within('old', { ...sourcesOf(POSTS), ...within('public', { ...outputOf(POSTS), 'photo.jpg': PHOTO }) }),
    ['site', '--from', 'old/public', '--content', 'old'],
  ],
}
const failing = (FAULT, FAULT_AT) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(join(REPOSITORY, 'test/support/failing-disk.cjs'))}`,
  FAULT,
  FAULT_AT: String(FAULT_AT),
})
/** Every file and folder, without following the links to packages. */
const contentsOf = (project, folder = '.') =>
  readdirSync(project.path(folder), { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name)
    if (item.isDirectory()) return [[path], ...contentsOf(project, path)]
    return item.isFile() ? [[path, project.read(path)]] : []
  })

describe.each(Object.keys(WAYS))('init from %s', (way) => {
  const [files, flags] = WAYS[way]
  const init = (project, env) => project.run(CLI, ['init', ...flags], env)
  const cleanRun = async () => {
    const project = new Project(files)
    const { stdout } = await init(project, failing('kill', Infinity))
    return {
      contents: contentsOf(project),
      moment: fc.integer({ min: 1, max: Number(/calls: (\d+)/.exec(stdout)[1]) }),
    }
  }

  test('killed at any moments and run again, gives the files of one clean run', async () => {
    const { contents, moment } = await cleanRun()
    const holds = async (moments) => {
      const project = new Project(files)
      expect((await init(project, failing('kill', moments[0]))).code).toBe('SIGKILL')
      // The second kill may come while the first run is taken back.
      await init(project, failing('kill', moments[1]))
      expect(await init(project)).toMatchObject({ code: 0, stderr: '' })
      expect(contentsOf(project)).toEqual(contents)
    }
    await fc.assert(fc.asyncProperty(fc.noBias(fc.tuple(moment, moment)), holds), { seed: 20, numRuns: 4 })
  })

  test('on a disk that fills, says so and leaves nothing', async () => {
    const { moment } = await cleanRun()
    const holds = async (at) => {
      const project = new Project(files)
      const before = contentsOf(project)
      const stderr = expect.stringMatching(/Cannot write .*The disk is full/)
      expect(await init(project, failing('ENOSPC', Math.max(1, at - 1)))).toMatchObject({ code: 1, stderr })
      expect(contentsOf(project)).toEqual(before)
    }
    await fc.assert(fc.asyncProperty(fc.noBias(moment), holds), { seed: 21, numRuns: 3 })
  })
})

test('what was edited after a kill is kept', async () => {
  const project = new Project()
  await project.run(CLI, ['init', 'site'], failing('kill', 30))
  const [edited] = Object.keys(project.files('site')).filter((path) => path.endsWith('.md'))
  project.write({ [`site/${edited}`]: 'Mine' })
  expect((await project.run(CLI, ['init', 'site'])).stdout).toContain(`Kept as they were:\n  ${edited}`)
  expect(project.read(`site/${edited}`)).toBe('Mine')
})

test('a read-only disk is named as the cause', async () => {
  const { code, stderr } = await new Project().run(CLI, ['init', 'a/site'], failing('EROFS', 1))
  expect([code, stderr]).toEqual([1, expect.stringContaining('The disk is read-only')])
})
