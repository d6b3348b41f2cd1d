import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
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

  test('a diff is copied without its removed lines, and the page as Markdown', async () => {
    const page = await open(CODE, { permissions: ['clipboard-read', 'clipboard-write'] })
    const copiedBy = async (button) => {
      await button.click()
      await button.getByText('Copied').waitFor()
      return page.evaluate(() => navigator.clipboard.readText())
    }
    expect(await copiedBy(page.locator('.code:has(.remove) .copy'))).toBe(
      "const sheet = square({ side: 15 })\nsheet.fold('diagonal')",
    )
    expect(await copiedBy(page.locator('.copy-page'))).toMatch(/^# Code blocks\n[^]*\n## Titles\n/)
    expect(await page.locator('[property="og:image"]').getAttribute('content')).toMatch(/card-\w+\.png$/)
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
  })

  test('a theme that was picked stays when the system changes, even if it was the same as the system', async () => {
    const page = await open(CODE, { colorScheme: 'light' })
    const theme = () => page.locator('html').getAttribute('data-theme')
    await page.emulateMedia({ colorScheme: 'dark' })
    await expect.poll(theme).toBe('dark')
    await page.getByRole('button', { name: 'Dark theme' }).click({ clickCount: 2 })
    await page.emulateMedia({ colorScheme: 'light' })
    await page.goto(address)
    expect(await theme()).toBe('dark')
  })

  test('picked tabs are remembered, each among its own kind', async () => {
    const page = await open(TABS)
    const selected = () => page.getByRole('tab', { selected: true }).allTextContents()
    for (const name of ['Windows', 'Linux']) await page.getByRole('tab', { name }).first().click()
    await page.goto(address + CODE)
    await page.getByRole('tab', { name: 'Yarn' }).click()
    await page.goto(address + TABS)
    expect(await selected()).toEqual(['Linux', 'Linux'])
    await page.goto(address + CODE)
    expect(await selected()).toEqual(['Yarn'])
  })

  test.for([320, 1000, 1280])('the keyboard goes through the sticky bars, and the page stays: %i px', async (width) => {
    const page = await open(CODE, { viewport: { width, height: 500 } })
    await page.evaluate(() => scrollTo(0, 600))
    await page.locator('.skip').evaluate((link) => link.focus({ preventScroll: true }))
    for (const key of ['Tab', 'Shift+Tab'])
      for (let presses = 0; presses < 6; presses++) {
        await page.keyboard.press(key)
        expect(await page.evaluate('scrollY'), await focused(page)).toBe(600)
      }

    // What those bars lead to is still not hidden behind them.
    if (width < 1280) await page.getByRole('button', { name: 'On this page' }).click()
    await page.locator('.outline').getByText('Marked lines').press('Enter')
    const bar = await page.locator(width < 1280 ? '.toolbar' : '.masthead').boundingBox()
    expect((await page.locator('#marked-lines').boundingBox()).y).toBeGreaterThan(bar.y + bar.height)
    await expect.poll(() => page.locator('.outline [aria-current]').allTextContents()).toEqual(['Marked lines'])
  })

  test('the outline follows the scroll', async () => {
    const page = await open(CODE)
    const marked = () => page.locator('.outline [aria-current]').allTextContents()
    expect(await marked()).toEqual(['Titles'])
    await page.locator('#marked-lines').evaluate((heading) => heading.scrollIntoView())
    await expect.poll(marked).toEqual(['Marked lines'])
    await page.keyboard.press('End')
    await expect.poll(marked).toEqual(['Groups'])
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
    for (const name of readdirSync(join(root, 'layouts')).filter((each) => /(?<!card)\.html$/.test(each))) {
      await page.goto(pathToFileURL(join(root, 'layouts', name)).href)
      expect(await page.locator('h1').evaluate((heading) => getComputedStyle(heading).color)).toBe('rgb(18, 22, 29)')
      expect(await page.getByRole('tab').count()).toBe(name === 'components.html' ? 2 : 0)
    }
    expect(page.failures).toEqual([])
  })
})

describe('with more pages', () => {
  const LONG = 'x'.repeat(200)
  const PAGES = {
    ...Object.fromEntries(Array.from({ length: 23 }, (_, number) => [`bird-${number}`, 'A heron is a bird.'])),
    words: 'Two studies of a reconfiguration, in a café, with `useFoldState` and wet-folding.',
    nested: [
      '## Paper\n\n::::::tabs\n:::::tab[Plain]\nCheap.\n:::::\n:::::tab[Tissue]',
      '::::tabs\n:::tab[Single]\nThin.\n:::\n:::tab[Double]\nGlued with methylcellulose.\n:::\n::::',
      'Translucent.\n:::::\n::::::\n\nAfterword.',
      '## Front\n\n## Middle\n\nDeckle.\n\n## Front end',
    ].join('\n\n'),
    drawn: `$$\n${LONG}\n$$\n\n\`\`\`mermaid\ngraph TD\n\`\`\`\n\n<pre class="mermaid">pie</pre>\n\n\`\`\`js\nfold()\n\`\`\``,
    wide: `https://example.org/${LONG}\n\n<iframe title="Film" width="900"></iframe>\n\n<div style="width: 900px">Box</div>\n\n| A |\n| - |\n| ${LONG} |`,
  }
  let more, home

  beforeAll(async () => {
    mkdirSync(join(root, 'data/docs/more'))
    for (const [name, text] of Object.entries(PAGES))
      writeFileSync(join(root, `data/docs/more/${name}.md`), `---\ntitle: ${name}\n---\n${text}\n`)
    writeFileSync(join(root, 'vite.config.ts'), read('vite.config.ts').replace('callouts: true', '$&, math: true'))
    expect(await inSite(VITE, 'build', '--outDir', 'more')).toMatchObject({ code: 0, stderr: '' })
    more = await preview({
      root,
      logLevel: 'silent',
      build: { outDir: 'more' },
      preview: { port: 0, host: '127.0.0.1' },
    })
    home = more.resolvedUrls.local[0]
  })
  afterAll(() => more?.close())

  const statusOf = (page) => page.locator('.search-status').textContent()
  const resultsOn = (page) => page.getByRole('option').locator('strong').allTextContents()
  const type = async (page, words) => {
    if (!(await page.getByRole('dialog').isVisible())) await page.keyboard.press('Control+k')
    await page.getByRole('combobox').fill(words)
  }
  const search = async (page, words) => {
    await type(page, words)
    await page.getByText(`“${words}”.`).waitFor()
    return resultsOn(page)
  }

  test('a word that is on no page finds nothing, though a start of it is a word', async () => {
    const page = await open(home)
    for (const words of ['authentication', 'tablespoon', 'heronry', 'Island', 'heron authentication', 'a-frame']) {
      expect(await search(page, words), words).toEqual([])
      expect(await statusOf(page)).toMatch(/^No pages match/)
    }
  })

  test('other forms of a word find it, and so does each start of it', async () => {
    const page = await open(home)
    const starts = Array.from({ length: 10 }, (_, more) => 'reconfiguration'.slice(0, 6 + more))
    for (const words of [
      'study',
      'studying',
      'CAFE',
      'café,',
      'useFoldSt',
      'wet-fold',
      '"two studies"',
      'two stud',
      ...starts,
    ])
      expect(await search(page, words), words).toContain('words')
  })

  test('Enter waits for the results of what is in the field', async () => {
    const page = await open(home)
    await search(page, 'heron')
    let release
    const held = new Promise((resolve) => (release = resolve))
    await page.route('**/*.pf_fragment', (route) => held.then(() => route.continue()))
    await type(page, 'reconfiguration')
    await page.keyboard.press('Enter')
    release()
    await page.waitForURL(/docs/)
    expect(page.url()).toBe(`${home}docs/more/words/`)
  })

  test.for(['pagefind.js', 'pagefind-entry.json', '.pf_meta', 'wasm.', '.pf_index', '.pf_fragment'])(
    'the search says that it could not load %s, and works once it can',
    async (name) => {
      const page = await open(home)
      const isLost = (url) => url.pathname.includes(name)
      await page.route(isLost, (route) => route.fulfill({ status: 503 }))
      await type(page, 'heron')
      await expect.poll(() => statusOf(page), { timeout: 20_000 }).toBe('The search index could not be loaded.')
      await page.unroute(isLost)
      expect(await search(page, 'herons')).not.toEqual([])
    },
  )

  test('every page that matches can be reached, by keyboard or by mouse', async () => {
    const page = await open(home)
    expect((await search(page, 'heron')).slice(10)).toEqual(['Show more pages'])
    expect(await axeFaultsOn(page)).toEqual([])
    for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key)
    await page.getByRole('option').nth(20).waitFor()
    expect(await page.getByRole('option', { selected: true }).locator('strong').textContent()).toBe(
      (await resultsOn(page))[10],
    )
    await page.getByText('Show more pages').click()
    await page.getByRole('option').nth(22).waitFor()
    expect((await resultsOn(page)).sort()).toEqual(Object.keys(PAGES).slice(0, 23).sort())
    expect(await statusOf(page)).toBe('23 pages match “heron”.')
  })

  test('a word in a closed tab, or its label, opens that tab, from another page or the same one', async () => {
    const page = await open(home)
    const selected = () => page.getByRole('tab', { selected: true }).allTextContents()
    for (const [words, tabs] of [
      ['methylcellulose', ['Tissue', 'Double']],
      ['cheap', ['Plain']],
      ['single thin', ['Tissue', 'Single']],
      ['cheap', ['Plain']],
      ['translucent', ['Tissue', 'Single']],
      ['cheap', ['Plain']],
      ['tissue', ['Tissue', 'Single']],
    ]) {
      await search(page, words)
      await page.keyboard.press('Enter')
      await expect.poll(selected, { message: words, timeout: 20_000 }).toEqual(tabs)
    }
    await page.getByRole('tab', { name: 'Plain' }).click()
    await search(page, 'translucent')
    await page.keyboard.press('Enter')
    await expect.poll(selected).toEqual(['Tissue', 'Single'])

    await search(page, 'afterword')
    expect(await page.getByRole('option').getAttribute('href')).toBe('/docs/more/nested/#paper')
    await search(page, 'deckle')
    expect(await page.getByRole('option').getAttribute('href')).toBe('/docs/more/nested/#middle')
  })

  test('a formula and a diagram get no frame and no copy button', async () => {
    const page = await open(`${home}docs/more/drawn/`)
    expect(await page.locator('.prose pre').count()).toBe(4)
    expect(await page.locator('.code pre').allTextContents()).toEqual([expect.stringContaining('fold()')])
    expect(await page.locator('.copy').count()).toBe(1)
  })

  test.for(['drawn', 'wide'])('what is wide does not widen a phone: %s', async (name) => {
    const page = await open(`${home}docs/more/${name}/`, PHONE)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width)
  })
})
