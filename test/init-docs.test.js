import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { at, attr, parseHtml, pipe, textOf } from 'creasework'
import { preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { axeFaultsOn, htmlFaultsIn } from './support/audits.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, Project, REPOSITORY, run, VITE } from './support/project.js'

// The site is built under a base, where a URL that skipped the base would fail.
const BASE = '/handbook/'
const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
const INIT = ['init', '--starter', 'docs']
const PHONE = { viewport: { width: 320, height: 640 } }
const DESKTOP = { viewport: { width: 1280, height: 720 } }
const TABS = 'docs/writing/components/tabs/'
const CODE = 'docs/writing/code/'

let root, built, browser, server, address

const inSite = (script, ...args) => run(process.execPath, [script, ...args], { cwd: root })
const read = (path) => readFileSync(join(root, path), 'utf8')
const finder =
  (html) =>
  (selector, ...steps) =>
    pipe(parseHtml(html), at(selector, ...steps)).map(textOf)
const focused = (page) => page.locator(':focus').textContent()

beforeAll(async () => {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-docs-')))
  await inSite(CLI, ...INIT)
  // Only what its package.json asks for is there.
  mkdirSync(join(root, 'node_modules/@types'), { recursive: true })
  for (const name of Object.keys(JSON.parse(read('package.json')).devDependencies))
    symlinkSync(
      name === 'creasework' ? REPOSITORY : join(REPOSITORY, 'node_modules', name),
      join(root, 'node_modules', name),
    )
  built = await inSite(VITE, 'build', '--base', BASE)
  if (built.code !== 0) throw new Error(built.output)
  server = await preview({ root, base: BASE, logLevel: 'silent', preview: { port: 0, host: '127.0.0.1' } })
  address = server.resolvedUrls.local[0]
  browser = await launchBrowser()
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(root, { recursive: true, force: true })
})

async function open(path, options) {
  const page = await newPage(browser, { ...DESKTOP, ...options })
  onTestFinished(() => page.close())
  page.on('request', (request) => {
    if (request.url().startsWith('http') && !request.url().startsWith(address)) page.failures.push(request.url())
  })
  await page.goto(new URL(path, address).href)
  return page
}

describe('the project', () => {
  test('builds with no git, and passes the check, tsc and html-validate', async () => {
    expect(built.stderr).toBe('')
    const { code, output } = await inSite(CLI, 'check')
    expect(output.trim()).toMatch(/^\S* ?Checked \d+ pages[^\n]*$/)
    expect(code).toBe(0)
    expect(await inSite(TSC)).toMatchObject({ code: 0, output: '' })
    expect(await htmlFaultsIn(join(root, 'dist'))).toEqual([])
  })

  test('has its packages, and a workflow that fetches every commit', () => {
    expect(Object.keys(JSON.parse(read('package.json')).devDependencies)).toEqual(
      expect.arrayContaining(['pagefind', 'shiki']),
    )
    expect(read('.github/workflows/site.yml')).toMatch(/checkout@.*\n +with:\n.*\n +fetch-depth: 0\n/)
  })

  test('shows where a page stands', () => {
    const find = finder(read(`dist/${TABS}index.html`))
    expect(find('.sidebar li li li [aria-current=page]')).toEqual(['Tabs'])
    expect(find('.breadcrumbs a')).toEqual(['Home', 'Writing', 'Components', 'Tabs'])
    expect(find('.pager span')).toEqual(['Callouts', 'Steps and badges'])
    expect(find('.edit', attr('href'))).toEqual([
      'https://example.com/your-project/edit/main/data/docs/writing/components/tabs.md',
    ])
    expect(find('.sidebar details:not([open]) > summary')).toEqual([])
    expect(finder(read(`dist/${CODE}index.html`))('.sidebar details:not([open]) > summary')).toEqual(['Components'])
  })

  test('has titled code with marked lines, and callouts of each kind', () => {
    const find = finder(read(`dist/${CODE}index.html`))
    expect(find('.code figcaption')).toEqual(['fold.ts', 'crane.ts'])
    expect(find('.line.highlighted')).toHaveLength(3)
    expect(find('.tab-label')).toEqual(['npm', 'pnpm', 'Yarn'])
    expect(finder(read('dist/docs/writing/components/callouts/index.html'))('.callout-title')).toEqual([
      'Note',
      'Tip',
      'Important',
      'Warning',
      'Caution',
      'Fold before you cut',
    ])
  })

  test('takes pages of any shape at the root of a host, and their dates from a repository above it', async () => {
    const project = new Project({}, ['shiki', 'pagefind'])
    await project.run(CLI, INIT)
    project.write({
      'data/site.yaml': 'name: Bare\nheadline: Bare\ndescription: No repository is named.',
      'data/docs/index.md': '---\ntitle: Overview\n---\n## Main\n## Sidebar\n## Outline',
      'data/docs/api/no-title.md': 'Only text.',
    })
    const env = { GIT_AUTHOR_DATE: '2024-05-06T12:00:00Z', GIT_COMMITTER_DATE: '2024-05-06T12:00:00Z' }
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
    for (const args of [['init'], ['add', 'project/data'], [...author, 'commit', '-m', 'Start']])
      await run('git', args, { cwd: project.path('..'), env })

    expect(await project.run(VITE, ['build'])).toMatchObject({ code: 0, stderr: '' })
    const find = finder(project.read('dist/docs/api/no-title/index.html'))
    expect(find('h1')[0]).toMatch(/^no.title$/i)
    expect(find('.sidebar li:not(:has(> a)) > details[open] > summary')[0]).toMatch(/^api$/i)
    expect(find('.edit, .source, .outline, .lede')).toEqual([])
    expect(find('.updated time')).toEqual(['May 6, 2024'])
    expect(finder(project.read('dist/docs/start/publish/index.html'))('.updated time')).toEqual(['March 1, 2025'])
    expect(await htmlFaultsIn(project.path('dist'))).toEqual([])
  })
})

describe('in a browser', () => {
  test.for([
    ['light', DESKTOP],
    ['dark', PHONE],
  ])('each kind of page is accessible and fits the screen: %s', async ([colorScheme, screen]) => {
    const page = await open('about:blank', { colorScheme, ...screen })
    for (const path of [
      '',
      '404.html',
      'docs/start/',
      'docs/writing/components/callouts/',
      'docs/writing/components/steps/',
      CODE,
    ]) {
      await page.goto(address + path)
      expect(await axeFaultsOn(page), path).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(screen.viewport.width)
    }
    await page.getByRole('button', { name: 'Search' }).click()
    await page.keyboard.type('page')
    await page.getByRole('option').first().waitFor()
    expect(await axeFaultsOn(page)).toEqual([])
    expect(page.failures).toEqual([])
  })

  test('tabs follow the arrows, Home and End, and those of one label move together', async () => {
    const page = await open(TABS)
    await page.getByRole('tab').first().focus()
    const moves = [
      ['ArrowRight', 'Linux'],
      ['End', 'Windows'],
      ['ArrowRight', 'macOS'],
      ['ArrowLeft', 'Windows'],
      ['Home', 'macOS'],
      ['ArrowRight', 'Linux'],
    ]
    for (const [key, label] of moves) {
      await page.keyboard.press(key)
      expect(await focused(page)).toBe(label)
      expect(await page.getByRole('tab', { selected: true }).allTextContents()).toEqual([label, label])
      expect(await page.getByRole('tabpanel', { name: label }).count()).toBe(2)
      expect(await page.getByRole('tabpanel').count()).toBe(2)
    }
    await page.keyboard.press('Tab')
    expect(await focused(page)).toContain('xdg-open')
  })

  test('tabs keep up with edits in the dev server', async () => {
    const project = new Project({}, ['shiki', 'pagefind'])
    await project.run(CLI, INIT)
    const write = (labels) => {
      const panels = labels.map((label) => `:::tab[${label}]\nText of ${label}\n:::\n`).join('')
      project.write({ 'data/docs/a.md': `---\ntitle: A\n---\n::::tabs\n${panels}::::\n` })
    }
    write(['One', 'Two'])
    const page = await open(`${await project.serve()}docs/a/`)
    for (const labels of [
      ['One', 'New', 'Two'],
      ['First', 'New', 'Two'],
      ['First', 'Two'],
    ]) {
      write(labels)
      await expect.poll(() => page.getByRole('tab').allTextContents(), { timeout: 20_000 }).toEqual(labels)
      await page.getByRole('tab', { name: labels[1] }).click()
      expect(await page.getByRole('tabpanel').allInnerTexts()).toEqual([`Text of ${labels[1]}`])
    }
  })

  test('a code group is tabs too, and its button copies the open block', async () => {
    const page = await open(CODE, { permissions: ['clipboard-read', 'clipboard-write'] })
    await page.getByRole('tab', { name: 'npm', exact: true }).press('End')
    await page.getByRole('tabpanel').getByRole('button', { name: 'Copy' }).press('Enter')
    await page.getByText('Copied', { exact: true }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('yarn build')
  })

  test('the search opens, moves and closes by keyboard', async () => {
    const page = await open('')
    await page.keyboard.press('Control+k')
    await page.keyboard.type('zzyzx')
    await page.keyboard.press('Escape')
    expect(await page.getByRole('dialog').count()).toBe(0)

    await page.keyboard.press('/')
    await page.keyboard.type('tabs')
    await page.getByText('pages match “tabs”').waitFor()
    const links = await page.getByRole('option').evaluateAll((all) => all.map((link) => link.href))
    expect(links[0]).toContain(address + TABS)
    for (const key of ['ArrowUp', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
    await page.waitForURL(links[1])
    expect(page.failures).toEqual([])
  })

  test('the theme follows the system until one is chosen, which is set before the body is read', async () => {
    const page = await open(CODE, { colorScheme: 'dark' })
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    const dark = await paper()
    await page.getByRole('button', { name: 'Dark theme', pressed: true }).click()
    await page.addInitScript(() =>
      new MutationObserver(() => {
        if (document.body) window.firstTheme ??= document.documentElement.dataset.theme ?? 'none'
      }).observe(document, { childList: true, subtree: true }),
    )
    await page.goto(address)
    expect(await page.evaluate('firstTheme')).toBe('light')
    expect(await paper()).toBe('rgb(255, 255, 255)')

    await page.getByRole('button', { name: 'Dark theme', pressed: false }).click()
    expect(await paper()).toBe(dark)
    await page.emulateMedia({ colorScheme: 'light' })
    await expect.poll(paper).toBe('rgb(255, 255, 255)')
  })

  test('the outline follows the scroll', async () => {
    const page = await open(CODE)
    const marked = () => page.locator('.outline [aria-current]').allTextContents()
    expect(await marked()).toEqual(['Titles'])
    await page.locator('#marked-lines').evaluate((heading) => heading.scrollIntoView())
    await expect.poll(marked).toEqual(['Marked lines'])
    await page.keyboard.press('End')
    await expect.poll(marked).toEqual(['How to write one'])
  })

  test("a phone's menus close on Escape, and when a link is followed", async () => {
    const page = await open(CODE, PHONE)
    await page.getByRole('button', { name: 'Menu' }).press('Enter')
    await page.keyboard.press('Tab')
    expect(await focused(page)).toBe('Getting started')
    expect(await axeFaultsOn(page)).toEqual([])
    await page.keyboard.press('Escape')
    expect(await focused(page)).toBe('Menu')
    await page.getByRole('button', { name: 'On this page' }).click()
    await page.locator('.outline').getByText('Groups').click()
    expect(await page.locator(':popover-open').count()).toBe(0)
  })

  test('with scripts off, the menu leads to a page, all of its tabs show, and no button is dead', async () => {
    const page = await open(CODE, { ...PHONE, javaScriptEnabled: false })
    await page.getByRole('button', { name: 'Menu' }).click()
    await page.locator('summary', { hasText: 'Components' }).click()
    await page.locator('.sidebar').getByRole('link', { name: 'Tabs' }).click()
    await page.waitForURL(address + TABS)
    expect(await page.locator('.tab-label:visible').count()).toBe(6)
    expect(await page.locator('button:visible').allTextContents()).toEqual(['Menu', 'On this page'])
  })

  test('each mock-up opens from disk, with its style and its scripts', async () => {
    const page = await open('about:blank')
    page.on('requestfailed', (request) => /\.(css|js)$/.test(request.url()) && page.failures.push(request.url()))
    for (const name of readdirSync(join(root, 'layouts')).filter((each) => each.endsWith('.html'))) {
      await page.goto(pathToFileURL(join(root, 'layouts', name)).href)
      expect(await page.locator('h1').evaluate((heading) => getComputedStyle(heading).color)).toBe('rgb(18, 22, 29)')
      expect(await page.getByRole('tab').count()).toBe(name === 'components.html' ? 2 : 0)
    }
    expect(page.failures).toEqual([])
  })
})
