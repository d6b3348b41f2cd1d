import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createLinter } from 'actionlint'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { blog } from './support/blog.js'
import { CLI, Project, REPOSITORY, run } from './support/project.js'
import { committed, edit, git } from './support/redesign.js'

const starter = join(REPOSITORY, 'plugin/init/starter')
const files = readdirSync(starter, { recursive: true }).filter((name) => name.endsWith('.yml'))
const blocks = readFileSync(join(REPOSITORY, 'docs/deploying.md'), 'utf8').match(/(?<=```yaml\n)[^]*?(?=```)/g)
const workflows = [...blocks, ...files.map((name) => readFileSync(join(starter, name), 'utf8'))]

/** The first major version of each action that does not run on Node 20, which GitHub has deprecated. */
const OLDEST = {
  checkout: 5,
  'setup-node': 5,
  'upload-artifact': 6,
  'download-artifact': 7,
  'configure-pages': 6,
  'upload-pages-artifact': 5,
  'deploy-pages': 5,
}

test('no workflow uses a deprecated action', () => {
  const uses = [...workflows.join('').matchAll(/uses: actions\/(.*)@v(\d+)/g)]
  expect(new Set(uses.map(([, name]) => name))).toEqual(new Set(Object.keys(OLDEST)))
  for (const [, name, major] of uses) expect(Number(major), name).toBeGreaterThanOrEqual(OLDEST[name])
})

test('each job of the manual that makes pages fetches the history, from which the docs starter takes its dates', () => {
  const jobs = blocks.flatMap((block) => Object.values(load(block).jobs))
  const building = jobs.filter(({ steps }) => steps.some((step) => / build\b/.test(step.run)))
  const checkouts = building.map(({ steps }) => steps.find(({ uses }) => uses?.startsWith('actions/checkout')))
  expect(checkouts.map((step) => step.with)).toEqual([{ 'fetch-depth': 0 }, { 'fetch-depth': 0 }])
})

test.each(['', '/repository'])('the workflow for GitHub Pages builds for the base path "%s"', async (path) => {
  const [, base] = /vite build --base "(.*)"/.exec(blocks[0])
  const site = await blog().build({}, { base: base.replace('${{ steps.pages.outputs.base_path }}', path) })
  expect(site['index.html']).toContain(`href="${path}/posts/a/"`)
})

test("in a repository's subfolder, the workflow builds that folder, and init says where it goes", async () => {
  const project = new Project({ '.git/HEAD': '' })
  const { stdout } = await project.run(CLI, ['init', 'web/site', '--starter', 'docs'])
  expect(stdout).toContain('Move web/site/.github/workflows/site.yml to .github/workflows')
  const text = project.read('web/site/.github/workflows/site.yml')
  expect((await createLinter())(text, 'workflow.yml')).toEqual([])
  const { defaults, steps } = load(text).jobs.build
  expect(defaults.run['working-directory']).toBe('web/site')
  expect(Object.assign({}, ...steps.map((step) => step.with))).toMatchObject({
    'cache-dependency-path': 'web/site/package-lock.json',
    path: 'web/site/dist',
  })
  expect((await project.run(CLI, ['init'])).stdout).not.toContain('workflow')
})

test.each(['.', 'web/site'])("the workflow in %s checks a pull request's mock-ups against its base", async (folder) => {
  const project = new Project()
  await project.run(CLI, ['init', folder])
  const base = git(committed(project).root, 'rev-parse', 'HEAD').trim()
  edit(project, `${folder}/layouts/post.html`, ['</article>', '</article><p>Next firing: <time>May 1</time></p>'])
  edit(project, `${folder}/layouts/post.html`, [
    '<time datetime="2025-01-02">January 2, 2025</time>',
    '<b>January 2, 2025</b>',
  ])
  git(project.root, 'commit', '-am', 'Redesign')

  const { steps } = load(project.read(`${folder}/.github/workflows/site.yml`)).jobs.build
  expect(steps[0].with).toEqual({ 'fetch-depth': 0 })
  const check = (condition) => {
    const command = steps.find((step) => step.if === `github.event_name ${condition} 'pull_request'`).run
    const args = command.replace('${{ github.event.pull_request.base.sha }}', base).split(' ').slice(2)
    return run(process.execPath, [CLI, ...args], { cwd: project.path(folder) })
  }
  expect(await check('!=')).toMatchObject({ code: 0 })
  expect(await check('==')).toMatchObject({ code: 1, output: expect.stringMatching(/`time` matches other elements/) })
})

test("the manual's and the starters' workflows pass actionlint", async () => {
  // A linter takes one file.
  const lint = async (text) => (await createLinter())(text, 'workflow.yml').map(({ message }) => message)
  const docs = new Project()
  await docs.run(CLI, ['init', '--starter', 'docs'])
  for (const workflow of [...workflows, docs.read('.github/workflows/site.yml')])
    expect(await lint(workflow)).toEqual([])
  expect(workflows).toHaveLength(3)
  expect(await lint(blocks[1].replaceAll('matrix.index', 'matrix.nope'))).not.toEqual([])
})
