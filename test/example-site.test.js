import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { at, parseHtml, parseXml, pipe, textOf } from 'creasework'
import sharp from 'sharp'
import { createServer, preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { axeFaultsOn, htmlFaultsIn } from './support/audits.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, REPOSITORY, run, VITE } from './support/project.js'

// The site is built under a base, where a URL that skipped the base would fail.
const BASE = '/blog/'
const KINDS = [
  '',
  'docs/',
  'docs/rules/',
  'blog/',
  'blog/tags/rules/',
  'blog/cover-image/',
  'docs/tutorial/',
  'docs/migrating/',
  '404.html',
]
/** The pages of the manual in releases d8498a6 and 0ed81de. */
const RELEASED =
  `tutorial starting rules pipelines content authoring pages options vite preview deploying migrating safety
  compatibility performance architecture`.split(/\s+/)
const LOCAL = { port: 0, host: '127.0.0.1' }

const filesIn = (folder, ending) => readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending))
const read = (path) => readFileSync(join(outDir, path), 'utf8')
const textsIn = (tree, selector) => pipe(tree, at(selector)).map(textOf)

let folder, outDir, built, browser, server, address

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'creasework-site-'))
  outDir = join(folder, 'dist')
  built = await run(process.execPath, [VITE, 'build', '--base', BASE, '--outDir', outDir], { cwd: REPOSITORY })
  if (built.code !== 0) throw new Error(built.output)
  server = await preview({ root: REPOSITORY, base: BASE, logLevel: 'silent', build: { outDir }, preview: LOCAL })
  address = server.resolvedUrls.local[0]
  browser = await launchBrowser()
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(folder, { recursive: true, force: true })
})

async function open(url, options) {
  const page = await newPage(browser, options)
  onTestFinished(() => page.close())
  page.on('requestfailed', (request) => {
    // Leaving a page cancels what it was still loading, such as its icon.
    if (request.failure().errorText !== 'net::ERR_ABORTED') page.failures.push(`failed ${request.url()}`)
  })
  await page.goto(url)
  return page
}

async function expectSearchToWork(home) {
  const page = await open(home)
  await page.keyboard.press('/')
  await page.getByRole('combobox').fill('washi')
  const result = page.locator('.result', { hasText: 'Fill a table from a spreadsheet' })
  await result.waitFor({ timeout: 90_000 })
  expect(await result.locator('mark').first().textContent()).toMatch(/washi/i)
  await result.click()
  await page.waitForURL(`${home}blog/spreadsheet-table/`)
  expect(page.failures).toEqual([])
}

describe('the output', () => {
  test('is built under strict, and `check` finds nothing', async () => {
    expect(readFileSync(join(REPOSITORY, 'vite.config.ts'), 'utf8')).toContain('strict: true')
    expect(built.stdout).toMatch(/Built \d+ pages/)
    const { code, output } = await run(process.execPath, [CLI, 'check'], { cwd: REPOSITORY })
    expect(output.trim()).toMatch(/^\S* ?Checked \d+ pages[^\n]*$/)
    expect(code).toBe(0)
  })

  test("marks the section or the page in the shared header, and the chapter in the manual's sidebar", () => {
    const current = (path, part) => textsIn(parseHtml(read(path)), `${part} [aria-current]`)
    const paths = ['index.html', 'docs/rules/index.html', 'blog/cover-image/index.html']
    expect(paths.map((path) => current(path, '.masthead'))).toEqual([[], ['Manual'], ['Blog']])
    expect(current('docs/tutorial/index.html', '.sidebar')).toEqual(['Tutorial'])
  })

  test('is valid HTML on every page', async () => {
    expect(await htmlFaultsIn(outDir)).toEqual([])
  })

  test('has each page of docs/ in its group of the sidebar, in its order, and in the sitemap', () => {
    const chapters = filesIn(join(REPOSITORY, 'docs'), '.md').map((name) => {
      const [, group, order] = /^group: (.*)\norder: (.*)/m.exec(readFileSync(join(REPOSITORY, 'docs', name), 'utf8'))
      return { name, group, order, url: `${BASE}docs/${name.replace('.md', '/').replace('index/', '')}` }
    })
    const groups = pipe(parseHtml(read('docs/index.html')), at('.sidebar > ul > li'))
    expect(textsIn(groups, ':scope > a')).toEqual(['Start', 'Guides', 'Reference'])
    expect(groups.map((group) => pipe(group, at('details a')).map((link) => link.properties.href))).toEqual(
      ['start', 'guides', 'reference'].map((name) =>
        chapters
          .filter((each) => each.group === name && ![`${name}.md`, 'index.md'].includes(each.name))
          .sort((a, b) => a.order - b.order)
          .map(({ url }) => url),
      ),
    )
    const listed = textsIn(parseXml(read('sitemap.xml')), 'loc')
    expect(listed).toEqual(expect.arrayContaining(chapters.map(({ url }) => `https://example.com${url}`)))
    expect(listed.filter((url) => /manual|404/.test(url))).toEqual([])
  })

  test('has a page at each URL of a released manual', () => {
    for (const path of ['docs', 'manual', 'search', ...RELEASED.map((name) => `docs/${name}`)])
      expect(read(`${path}/index.html`), path).toContain('<title>')
  })

  test('links to no made-up address', () => {
    const links = filesIn(outDir, '.html').flatMap((path) => pipe(parseHtml(read(path)), at('a[href*="example."]')))
    expect(links.map((link) => link.properties.href)).toEqual([])
  })

  test('has every post once in the pages of the blog, and in the feed', () => {
    const teased = ['blog/index.html', 'blog/page/2/index.html'].flatMap((path) =>
      textsIn(parseHtml(read(path)), '.teaser a'),
    )
    expect(teased).toHaveLength(filesIn(join(REPOSITORY, 'data/posts'), '.md').length)
    expect(textsIn(parseXml(read('feed.xml')), 'entry > title')).toEqual(teased)
    expect(read('feed.xml')).not.toContain('class="copy"')
  })

  test('has a table of contents, linked headings and highlighted code', () => {
    const chapter = parseHtml(read('docs/tutorial/index.html'))
    expect(textsIn(chapter, '.outline a')).toContain('Install')
    expect(textsIn(chapter, '.outline a')).toEqual(textsIn(chapter, '.prose :is(h2, h3) > .anchor'))
    expect(textsIn(chapter, 'pre.shiki span[style]')).toContain('import')
  })

  test('has a nested outline, callouts, titled code and tags for link previews', () => {
    const chapter = parseHtml(read('docs/starting/index.html'))
    expect(textsIn(parseHtml(read('docs/api/index.html')), '.outline li li a')).toContain('repeat')
    expect(textsIn(chapter, '.callout[data-kind=note] .callout-title')).toEqual(['Note'])
    expect(textsIn(chapter, `[property="og:url"][content="https://example.com${BASE}docs/starting/"]`)).toHaveLength(1)
    expect(textsIn(parseHtml(read('docs/header/index.html')), '.code figcaption')).toContain('site/parts.ts')
  })
})

describe('in a browser', () => {
  const screens = [
    ['light', 1280],
    ['dark', 360],
  ]
  test.for(screens)(
    'each kind of page is accessible and whole, and fits the screen: %s, %i px',
    async ([scheme, width]) => {
      const page = await open('about:blank', { colorScheme: scheme, viewport: { width, height: 800 } })
      for (const path of KINDS) {
        await page.goto(address + path)
        expect(await axeFaultsOn(page), path).toEqual([])
        expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(width)
      }
      expect(page.failures).toEqual([])
    },
  )

  test('a phone gets a small copy of the picture, in a modern format', async () => {
    const page = await open(address, { viewport: { width: 360, height: 800 } })
    const { currentSrc, srcset } = await page.locator('.hero img').evaluate((image) => ({
      currentSrc: image.currentSrc,
      srcset: image.parentElement.querySelector('[type="image/avif"]').srcset,
    }))
    expect(srcset).toContain(`${new URL(currentSrc).pathname} 520w`)
  })

  test('a button copies a block of code', async () => {
    const page = await open(`${address}docs/starting/`, { permissions: ['clipboard-read', 'clipboard-write'] })
    await page.locator('.copy').first().click()
    await page.getByText('Copied', { exact: true }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^npx [^]*\nnpm run dev$/)
  })

  test('search finds a page', () => expectSearchToWork(address))

  test('Ctrl K opens the search in the manual, and a result leads to a section', async () => {
    const page = await open(`${address}docs/`)
    await page.keyboard.press('Control+k')
    await page.getByRole('combobox').fill('breadcrumb ships')
    await page.locator('.result', { hasText: 'Problems › sample-twin' }).click()
    await page.waitForURL(`${address}docs/problems/*`)
    expect(await page.locator(':target').textContent()).toBe('sample-twin')
  })

  test('on a phone, the menu opens, a wide table shows that it scrolls, and no button lies over code', async () => {
    const page = await open(`${address}docs/starting/`, { viewport: { width: 360, height: 800 } })
    const covered = await page.locator('.code').evaluateAll((blocks) =>
      blocks.map((block) => {
        const [code, button] = ['pre', '.copy'].map((part) => block.querySelector(part).getBoundingClientRect())
        return button.left < code.right && button.bottom > code.top
      }),
    )
    expect(new Set(covered)).toEqual(new Set([false]))

    await page.getByRole('button', { name: 'Menu' }).click()
    await page.locator('.sidebar').getByRole('link', { name: 'Dialects' }).click()
    const table = page.locator('.table').first()
    const lightAtRight = async () => {
      const { data, info } = await sharp(await table.screenshot())
        .greyscale()
        .raw()
        .toBuffer({ resolveWithObject: true })
      // Above the header's words, and clear of the rounded corner.
      return data[8 * info.width + info.width - 5]
    }
    const shaded = await lightAtRight()
    await table.evaluate((box) => box.scrollTo(box.scrollWidth, 0))
    expect(await lightAtRight()).toBeGreaterThan(shaded + 20)
  })

  test('search finds a page in dev', async () => {
    const cacheDir = join(folder, 'vite')
    const dev = await createServer({ root: REPOSITORY, base: BASE, logLevel: 'silent', cacheDir, server: LOCAL })
    onTestFinished(() => dev.close())
    await expectSearchToWork((await dev.listen()).resolvedUrls.local[0])
  })

  test('the redirect leads to the manual, and a wrong address to the 404 page', async () => {
    const page = await open('about:blank')
    await page.goto(`${address}manual/`, { waitUntil: 'commit' })
    await page.waitForURL(`${address}docs/`)
    await page.goto(`${address}no/such/page/`)
    expect(await page.title()).toMatch(/^Page not found/)
    expect(page.failures).toEqual([`404 ${address}no/such/page/`])
  })

  test('each mock-up opens from disk with its style, and links only to other mock-ups', async () => {
    const mockUps = filesIn(join(REPOSITORY, 'layouts'), '.html')
    const page = await open('about:blank')
    for (const name of mockUps) {
      await page.goto(pathToFileURL(join(REPOSITORY, 'layouts', name)).href)
      expect(await page.locator('.masthead').evaluate((header) => getComputedStyle(header).display)).toBe('flex')
      const links = await page
        .locator('a:not([href^="#"])')
        .evaluateAll((all) => all.map((a) => a.getAttribute('href')))
      expect(mockUps).toEqual(expect.arrayContaining(links))
    }
    expect(page.failures).toEqual([])
  })
})
