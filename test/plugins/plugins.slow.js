// Installs the packed package beside the newest releases of some well-used plugins, each set up as its own docs say.
import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { gunzipSync } from 'node:zlib'
import sharp from 'sharp'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { viewOf } from '../support/blog.js'
import { launchBrowser, newPage } from '../support/chromium.js'
import { pageOf, REPOSITORY, run } from '../support/project.js'

const PACKAGES =
  'vite @vitejs/plugin-react react react-dom @vitejs/plugin-vue vue vite-plugin-pwa unocss vite-imagetools ' +
  'vite-plugin-static-copy vite-plugin-compression2 @vitejs/plugin-legacy terser'
const home = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-plugins-')))
const VITE = join(home, 'node_modules/vite/bin/vite.js')
const SCRIPT = '<script type="module" src="/src/main.js"></script>'
let browser

async function succeed(program, args, cwd) {
  const { code, output } = await run(program, args, { cwd })
  if (code !== 0) throw new Error(output)
  return output
}

beforeAll(async () => {
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }')
  await succeed('npm', ['pack', '--pack-destination', home], REPOSITORY)
  const tarball = readdirSync(home).find((name) => name.endsWith('.tgz'))
  // Some of them have yet to name this major version of Vite as a peer.
  await succeed(
    'npm',
    ['install', '--legacy-peer-deps', `./${tarball}`, ...PACKAGES.split(' '), 'workbox-build', 'workbox-window'],
    home,
  )
  browser = await launchBrowser()
})
afterAll(async () => {
  await browser?.close()
  rmSync(home, { recursive: true, force: true })
})

/** A site of two pages under `/b/`. `plugin` is an import and a call. */
function siteWith([imported, call], body, files = {}) {
  const root = mkdtempSync(join(home, 'site-'))
  const write = (all) => {
    for (const [name, data] of Object.entries(all)) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), data)
    }
  }
  write({
    'package.json': '{ "type": "module" }',
    'vite.config.js': `${imported}\nimport creasework from 'creasework/vite'\nexport default { base: '/b/', plugins: [creasework({ strict: 'all' }), ${call}] }`,
    'layouts/page.html': pageOf(body, '<link rel="icon" href="data:,">'),
    'site/page.view.ts': viewOf("export default view({ pages: [{ url: '/' }, { url: '/deep/page/' }], layout })"),
    ...files,
  })
  const serve = (command) =>
    new Promise((resolve, reject) => {
      const { NODE_ENV: _, ...env } = process.env
      const server = spawn(process.execPath, [VITE, command, '--host', '127.0.0.1', '--port', '0'], { cwd: root, env })
      onTestFinished(() => server.kill())
      server.on('exit', () => reject(new Error(`vite ${command} ended`)))
      server.stdout.on('data', (text) => {
        const [address] = /http:\S+/.exec(stripVTControlCharacters(String(text))) ?? []
        if (address) resolve({ address, server })
      })
    })
  const build = () => succeed(process.execPath, [VITE, 'build'], root)
  const open = async (command) => {
    if (command === 'preview') await build()
    const { address } = await serve(command)
    const page = await newPage(browser)
    await page.goto(`${address}deep/page/`)
    return page
  }
  return { write, build, serve, open, read: (name) => readFileSync(join(root, name)) }
}

const counter = (label) => `import { useState } from 'react'
export default function Counter() {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>${label} {count}</button>
}`

test.each(['dev', 'preview'])(
  'React runs an island, and in dev keeps its state through an edit (%s)',
  async (command) => {
    const site = siteWith(
      ["import react from '@vitejs/plugin-react'", 'react()'],
      '<div id="island"></div><script type="module" src="/src/main.jsx"></script>',
      {
        'src/Counter.jsx': counter('Count'),
        'src/main.jsx': `import { createRoot } from 'react-dom/client'
import Counter from './Counter.jsx'
createRoot(document.getElementById('island')).render(<Counter />)`,
      },
    )
    const page = await site.open(command)
    await page.click('button')
    await expect.poll(() => page.textContent('button')).toBe('Count 1')
    if (command === 'preview') return
    site.write({ 'src/Counter.jsx': counter('Edited') })
    await expect.poll(() => page.textContent('button')).toBe('Edited 1')
  },
)

test.each(['dev', 'preview'])('Vue runs an island, with its scoped style (%s)', async (command) => {
  const site = siteWith(["import vue from '@vitejs/plugin-vue'", 'vue()'], `<div id="island"></div>${SCRIPT}`, {
    'src/App.vue': '<template><b>{{ 1 + 1 }}</b></template><style scoped>b { color: red }</style>',
    'src/main.js': "import { createApp } from 'vue'\nimport App from './App.vue'\ncreateApp(App).mount('#island')",
  })
  const page = await site.open(command)
  expect(await page.textContent('b')).toBe('2')
  expect(await page.$eval('b', (each) => getComputedStyle(each).color)).toBe('rgb(255, 0, 0)')
})

test('a PWA loads a page that was never visited, with its server gone', async () => {
  const site = siteWith(
    ["import { VitePWA } from 'vite-plugin-pwa'", "VitePWA({ registerType: 'autoUpdate' })"],
    `<h1></h1>${SCRIPT}`,
    {
      'src/main.js': "document.querySelector('h1').textContent = 'Ran'",
    },
  )
  await site.build()
  const { address, server } = await site.serve('preview')
  const page = await newPage(browser)
  await page.goto(address)
  await page.waitForFunction(() => navigator.serviceWorker.controller)
  await new Promise((ended) => server.once('exit', ended).kill())
  await page.goto(`${address}deep/page/`)
  expect([await page.textContent('h1'), String(site.read('dist/sw.js'))]).toEqual([
    'Ran',
    expect.stringContaining('deep/page/index.html'),
  ])
})

test.each([
  ['dev', 'a script'],
  ['preview', 'a script'],
  ['dev', 'a view'],
  ['preview', 'a view'],
])("UnoCSS styles a mock-up's classes (%s, imported by %s)", async (command, importer) => {
  const code = "import 'virtual:uno.css'\n"
  const site = siteWith(
    ["import UnoCSS from 'unocss/vite'", 'UnoCSS()'],
    `<p class="m-7">A</p>${importer === 'a script' ? SCRIPT : ''}`,
    {
      'uno.config.js': "import { defineConfig } from 'unocss'\nexport default defineConfig({})",
      'src/main.js': code,
      ...(importer === 'a view' && {
        'site/page.view.ts': viewOf(`${code}export default view({ url: '/deep/page/', layout })`),
      }),
    },
  )
  const page = await site.open(command)
  await expect.poll(() => page.$eval('p', (each) => getComputedStyle(each).marginTop)).toBe('28px')
})

test.each(['dev', 'preview'])('imagetools resizes what a view imports (%s)', async (command) => {
  const site = siteWith(["import { imagetools } from 'vite-imagetools'", 'imagetools()'], '<img id="a"><img id="b">', {
    'site/photo.jpg': await sharp({ create: { width: 400, height: 200, channels: 3, background: 'red' } })
      .jpeg()
      .toBuffer(),
    'site/page.view.ts': viewOf(`import one from './photo.jpg?w=100&format=webp'
import set from './photo.jpg?w=40;80&as=srcset'
export default view({ url: '/deep/page/', layout, rules: [['#a', setAttr('src', one)], ['#b', setAttr({ srcset: set, sizes: '40px' })]] })`),
  })
  const page = await site.open(command)
  expect([await page.$$eval('img', (all) => all.map((each) => each.naturalWidth)), page.failures]).toEqual([
    [100, 40],
    [],
  ])
})

test.each(['dev', 'preview'])('static-copy gives a page a file (%s)', async (command) => {
  const call = "viteStaticCopy({ targets: [{ src: 'extra.js', dest: 'vendor' }] })"
  const site = siteWith(
    ["import { viteStaticCopy } from 'vite-plugin-static-copy'", call],
    '<script src="/vendor/extra.js"></script>',
    {
      'extra.js': 'document.title = "Copied"',
    },
  )
  expect(await (await site.open(command)).title()).toBe('Copied')
})

test('compression packs pages, scripts and public files', async () => {
  const words = 'many words '.repeat(200)
  const site = siteWith(["import { compression } from 'vite-plugin-compression2'", 'compression()'], words, {
    'public/a.json': `"${words}"`,
  })
  await site.build()
  for (const name of ['deep/page/index.html', 'a.json'])
    expect(gunzipSync(site.read(`dist/${name}.gz`))).toEqual(site.read(`dist/${name}`))
})

test("legacy gives a browser with no modules all of a page's scripts", async () => {
  const script = (name) =>
    `document.title += [${JSON.stringify(name)}, import.meta.env.LEGACY].map((each) => \` \${each}\`).join('')`
  const body = `<link rel="stylesheet" href="/src/a.css">${SCRIPT}<script type="module" src="/src/more.js"></script>`
  const site = siteWith(
    ["import legacy from '@vitejs/plugin-legacy'", "legacy({ targets: ['defaults', 'not IE 11'] })"],
    body,
    {
      'src/main.js': script('main'),
      'src/more.js': script('more'),
      'src/a.css': 'body { color: red }',
    },
  )
  const page = await site.open('preview')
  expect(await page.title()).toBe('Title main false more false')
  // Such a browser passes over modules, and does not know `nomodule`.
  const html = String(site.read('dist/deep/page/index.html'))
    .replaceAll('type="module"', 'type="none"')
    .replaceAll(' nomodule', '')
  site.write({ 'dist/deep/page/index.html': html })
  await page.reload()
  await expect.poll(() => page.title()).toBe('Title main true more true')
  expect([await page.$eval('body', (each) => getComputedStyle(each).color), page.failures]).toEqual([
    'rgb(255, 0, 0)',
    [],
  ])
})
