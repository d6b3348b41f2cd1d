import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, configWith, Project, REPOSITORY, run, temporaryFolder, VITE } from './support/project.js'

const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))
const init = (cwd, args = [], cli = CLI) => run(process.execPath, [cli, 'init', ...args], { cwd })

/** Lays the package out as npm installs it, beside some files of npm's, and gives its command. */
function install(folder, records) {
  const root = join(folder, 'node_modules/creasework')
  for (const path of ['lib', 'plugin/init/starter', 'package.json'])
    cpSync(join(REPOSITORY, path), join(root, path), { recursive: true })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(root, 'node_modules'))
  for (const [name, data] of Object.entries(records)) writeFileSync(join(folder, name), JSON.stringify(data))
  return join(root, 'lib/cli.js')
}

describe('the blog starter', () => {
  test.each([
    ['an empty folder', null, 'vite.config.ts'],
    ['a package with no type', '{}', 'vite.config.mts'],
    ['a CommonJS package', '{ "type": "commonjs" }', 'vite.config.mts'],
  ])('builds, passes the check and type-checks in %s', async (_, manifest, config) => {
    const project = new Project().write({ 'package.json': manifest })
    expect((await project.run(CLI, ['init'])).code).toBe(0)
    expect(existsSync(project.path(config))).toBe(true)
    expect(await project.run(TSC)).toMatchObject({ code: 0, output: '' })

    expect(await project.run(VITE, ['build'])).toMatchObject({ code: 0, stderr: '' })
    expect(project.read('dist/index.html').match(/class="teaser"/g)).toHaveLength(3)
    expect(Object.keys(project.files())).toEqual(expect.arrayContaining(['404.html', 'about/index.html', 'feed.xml']))
    const post = project.read('dist/posts/write-a-post/index.html')
    expect(post).toContain('<aside class="callout" data-kind="tip">')
    expect(post).toContain('<meta property="og:type" content="article">')
    expect(post).toContain('<link rel="canonical" href="https://example.com/posts/write-a-post/">')
    expect(post).toMatch(
      /og:image" content="https:\/\/example\.com\/assets\/card-\w+\.png"[^]*<a href="\/tags\/basics\/">Basics</,
    )
    expect(project.read('dist/tags/basics/index.html').match(/class="teaser"/g)).toHaveLength(2)
    expect((await project.run(CLI, ['check'])).code).toBe(0)

    expect(project.read('.creasework/types/layouts/index.d.html.ts')).toContain('.teaser')
    expect(await project.run(TSC)).toMatchObject({ code: 0, output: '' })
  })

  test("lists its pages beside the mock-up's own links, and shows a post's author and cover", async () => {
    const project = new Project({
      'data/pages/contact.md': '---\ntitle: Contact\n---\nWrite.',
      'data/posts/2030-01-01-ash.md': '---\ntitle: Ash\nauthor: Ann\ncover: ash.svg\n---\nIt burns.',
      'data/posts/ash.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    })
    await project.run(CLI, ['init'])
    const home = project.read('layouts/index.html').replace('</nav>', '<a href="https://example.org/">Shop</a></nav>')
    const post = (await project.write({ 'layouts/index.html': home }).build())['posts/ash/index.html']
    expect(post).toMatch(/>About<[^]*>Contact<[^]*>Shop<[^]*>By Ann<[^]*<img src="\/assets\/ash-\w+\.svg"/)
  })

  test('is accessible and fits a phone, in light and dark', async ({ onTestFinished }) => {
    const project = new Project()
    await project.run(CLI, ['init'])
    await project.build()
    const address = await project.preview()
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    for (const colorScheme of ['light', 'dark']) {
      const page = await newPage(browser, { colorScheme, viewport: { width: 320, height: 640 } })
      for (const path of ['', 'posts/write-a-post/', '404.html']) {
        await page.goto(address + path)
        await page.addScriptTag({ path: join(REPOSITORY, 'node_modules/axe-core/axe.min.js') })
        expect(await page.evaluate('axe.run().then((found) => found.violations.map(({ id }) => id))')).toEqual([])
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
      }
    }
  })

  test('has the files of a project, in a folder that it makes', async () => {
    const folder = temporaryFolder()
    const { stdout } = await init(folder, ['sites/My Blog'])
    const site = join(folder, 'sites/My Blog')
    expect(stdout).toContain('cd "sites/My Blog"\n  npm install\n  npm run dev')
    for (const name of ['.gitignore', 'README.md', '.github/workflows/site.yml'])
      expect(existsSync(join(site, name))).toBe(true)
    const { name, scripts, devDependencies } = readJson(join(site, 'package.json'))
    expect(name).toBe('my-blog')
    expect(Object.keys(scripts)).toEqual(['dev', 'build', 'preview', 'check'])
    expect(Object.keys(devDependencies)).toEqual(['creasework', 'takumi-js', 'typescript', 'vite'])
    expect(resolve(site, devDependencies.creasework.replace('file:', ''))).toBe(resolve(REPOSITORY))
  })
})

describe('--starter', () => {
  test('is the blog unless it says otherwise', async () => {
    const folder = temporaryFolder()
    await init(folder, ['a'])
    await init(folder, ['b', '--starter', 'blog'])
    const filesOf = (name) => readdirSync(join(folder, name), { recursive: true })
    expect(filesOf('b')).toEqual(filesOf('a'))
  })

  test.each([
    [['--starter', 'dcos'], /no starter `dcos`[^]*Did you mean `docs`\?/],
    [['--starter', 'documentation'], /Did you mean `docs`\?/],
    [['--starter', 'project'], /no starter `project`\s+The starters are `blog` and `docs`/],
    [['--starter', '2024'], /no starter `2024`/],
    [['--starter'], /value is missing/],
    [['--starter', 'docs', '--from', '.'], /--starter and --from cannot be used together/],
  ])('refuses %j, and writes nothing', async (flags, message) => {
    const folder = temporaryFolder()
    expect(await init(folder, ['site', ...flags])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) })
    expect(readdirSync(folder)).toEqual([])
  })
})

describe('what is there already', () => {
  test('is told of the packages and options that the docs starter needs', async () => {
    const project = new Project({ 'vite.config.ts': configWith() })
    const { stdout } = await project.run(CLI, ['init', '--starter', 'docs'])
    expect(stdout).toMatch(/Make vite.config.ts include this[^]*search: true/)
    expect(stdout).toMatch(/npm install --save-dev .*"pagefind@\S+ "shiki@/)
  })

  test('is kept and named, with the commands that complete it', async () => {
    const mine = {
      'package.json': '{ "scripts": { "dev": "node app.js" }, "dependencies": { "creasework": "file:c.tgz" } }',
      'layouts/style.css': 'body {}',
      'vite.config.js': 'export default {}',
      '.gitignore': 'secret',
    }
    const project = new Project(mine)
    const { stdout } = await project.run(CLI, ['init'])
    for (const [name, text] of Object.entries(mine)) {
      expect(project.read(name)).toBe(text)
      expect(stdout.split('Kept as they were:')[1].split('\n\n')[0]).toContain(name)
    }
    expect(readdirSync(project.root).filter((name) => name.startsWith('vite.config'))).toHaveLength(1)
    expect(stdout).toContain('Make vite.config.js include this')
    expect(stdout).toContain('Add dist/ to .gitignore')
    expect(stdout).toMatch(
      /npm pkg set scripts.build="vite build" .*\n  npm install --save-dev "takumi-js@\S+ "typescript@\S+ "vite@\S+\n  npx vite/,
    )
  })

  test('is not written through when it is a link that leads nowhere', async () => {
    const folder = temporaryFolder()
    symlinkSync('elsewhere.md', join(folder, 'README.md'))
    expect((await init(folder)).stdout).toContain('Kept as they were:\n  README.md')
    expect(existsSync(join(folder, 'elsewhere.md'))).toBe(false)
  })

  test('is refused as the folder if it is a file', async () => {
    const folder = temporaryFolder()
    writeFileSync(join(folder, 'site'), '')
    expect(await init(folder, ['site'])).toMatchObject({ code: 2, stderr: expect.stringContaining('site is a file') })
  })
})

describe('the dependency on Creasework', () => {
  const declared = (creasework) => ({ 'package.json': { dependencies: { creasework } } })
  const locked = (name, resolved) => ({ [name]: { packages: { 'node_modules/creasework': { resolved } } } })
  const GIT = 'git+https://example.com/creasework.git#v1'

  test.each([
    ['a tarball', declared('file:packs/c.tgz'), 'file:../../tool/packs/c.tgz'],
    ['a git URL', declared(GIT), GIT],
    ['an install that was not saved', locked('node_modules/.package-lock.json', 'file:../c.tgz'), 'file:../../c.tgz'],
    ['a bare version', { ...declared('^0.1.0'), ...locked('package-lock.json', GIT) }, GIT],
  ])('follows %s', async (_, records, expected) => {
    const folder = temporaryFolder()
    await init(folder, ['a/site'], install(join(folder, 'tool'), records))
    expect(readJson(join(folder, 'a/site/package.json')).devDependencies.creasework).toBe(expected)
  })

  test.each([
    [GIT, 'allow-git'],
    ['owner/creasework#main', 'allow-git'],
    ['https://github.com/owner/creasework', 'allow-git'],
    ['https://example.com/creasework-0.1.0.tgz', 'allow-remote'],
  ])('at %s is allowed by %s, which npm 12 asks for', async (spec, permission) => {
    const folder = temporaryFolder()
    const { stdout } = await init(folder, ['site'], install(join(folder, 'tool'), declared(spec)))
    expect(stdout).toContain(`\n  npm install --${permission}=root\n`)
    expect(readFileSync(join(folder, 'site/.npmrc'), 'utf8')).toContain(`\n${permission}=root\n`)
  })

  test('is a copy when nothing records where it came from', async () => {
    const folder = temporaryFolder()
    const manifest = join(folder, 'site/vendor/creasework/package.json')
    mkdirSync(join(folder, 'global'))
    await init(folder, ['site'], install(join(folder, 'global'), {}))
    expect(readJson(join(folder, 'site/package.json')).devDependencies.creasework).toBe('file:vendor/creasework')
    expect(readJson(manifest).scripts).toBeUndefined()
    expect(readdirSync(dirname(manifest))).toEqual(['lib', 'package.json', 'plugin'])
  })
})
