import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { onePage } from './support/blog.js'
import { CLI, pageOf, Project } from './support/project.js'

const NOTHING = { gone: [], rehashed: [], changed: [], anchors: [] }
const redirect = (to) => pageOf('Moved', `<meta http-equiv="Refresh" content="0; URL=${to}">`)
const under = (folder, files) => Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data])

function folders(oldFiles, newFiles) {
  const project = new Project(Object.fromEntries([...under('old', oldFiles), ...under('new', newFiles)]))
  for (const folder of ['old', 'new']) mkdirSync(project.path(folder), { recursive: true })
  return project
}

async function compare(project, args = ['old', 'new'], env = {}) {
  const { code, stdout, stderr } = await project.run(CLI, ['compare', '--json', ...args], env)
  expect(stderr).toBe('')
  return { code, ...JSON.parse(stdout) }
}

test('a URL is gone unless a static host would serve it, and nothing is written', async () => {
  const page = pageOf('Words')
  const project = folders(
    { 'index.html': page, 'a.html': page, 'b/index.html': page, c: page, d: page, 'Logo.png': '', '.git/HEAD': '' },
    { 'index.html': page, 'a/index.html': page, 'b.html': page, 'c.html': page, 'd/index.html': page, 'logo.png': '' },
  )
  const before = [project.files('old'), project.files('new')]
  expect(await compare(project)).toEqual({
    ...NOTHING,
    code: 1,
    gone: ['/Logo.png', '/a.html', '/b/'],
    unchecked: [],
    compared: { urls: 6, pages: 1, anchors: 0 },
  })
  expect([project.files('old'), project.files('new')]).toEqual(before)
})

test('a redirect keeps a URL alive if its target exists', async () => {
  const page = pageOf('<h1 id="top">Words</h1>')
  const targets = {
    bare: '/café',
    broken: '/missing/café/',
    chain: 'bare.html?from=chain#top',
    circle: 'round.html',
    elsewhere: 'https://other.example/',
    full: 'https://example.org/caf%C3%A9/',
    other: "'./short'",
    round: 'circle.html',
  }
  const pages = (make) => Object.fromEntries(Object.entries(targets).map(([name, to]) => [`${name}.html`, make(to)]))
  const newFiles = { ...pages(redirect), 'café/index.html': page, 'index.html': page, 'short.html': pageOf('Less') }
  const oldFiles = pages(() => page)
  const project = folders(oldFiles, newFiles)
  expect(await compare(project)).toMatchObject({
    gone: ['/broken.html', '/circle.html', '/round.html'],
    changed: [{ url: '/other.html', old: 'Words', new: 'Less' }],
    anchors: [{ url: '/other.html', ids: ['top'] }],
    unchecked: [{ url: '/elsewhere.html', reason: 'It redirects to https://other.example/' }],
  })
  expect(await compare(project, ['new', 'new'])).toMatchObject({ code: 0, ...NOTHING })
})

test.each([
  ['its links', '<link rel="stylesheet" href="/blog/style.css">', ''],
  ['a canonical URL', '<link rel="canonical" href="https://example.org/blog/post/">', 'https://example.org'],
])('redirects are followed under the base that a site shows in %s', async (_, head, host) => {
  const redirects = {
    'a.html': redirect(`${host}/blog/post/`),
    'b.html': redirect(`${host}/blog/lost/`),
    'c.html': redirect(`${host}/post/`),
  }
  const page = pageOf('Words', head)
  const project = folders(
    { 'a.html': page, 'b.html': page, 'c.html': page },
    { ...redirects, 'post/index.html': page, 'style.css': '' },
  )
  expect(await compare(project)).toMatchObject({ ...NOTHING, gone: ['/b.html', '/c.html'], unchecked: [] })
})

test('an unchanged redirect is gone with its target, and a page that reloads itself is a page', async () => {
  const live = (words) => pageOf(words, '<meta http-equiv="refresh" content="60; url=live.html">')
  const project = folders(
    { 'a.html': redirect('b.html'), 'b.html': pageOf('Words'), 'live.html': live('One') },
    { 'a.html': redirect('b.html'), 'live.html': live('Two') },
  )
  expect(await compare(project)).toMatchObject({ gone: ['/a.html', '/b.html'], changed: [{ url: '/live.html' }] })
})

test('only what a reader sees counts as text, and a difference alone exits with 0', async () => {
  const unseen = '<script>a</script><style>b</style><template>c</template><!-- d --><noscript><img></noscript>'
  const count = (word) => pageOf(`<p>one two three four five ${word} seven eight nine ten eleven twelve</p>`)
  const project = folders(
    { 'same.html': pageOf(`<p>Tea &amp;\n cake</p> <p>now</p>${unseen}`), 'a.html': count('six'), 'b.html': 'End' },
    { 'same.html': '<title>New</title><div>Tea&nbsp;& <b>ca</b>ke<p>now', 'a.html': count('sax'), 'b.html': 'End too' },
  )
  expect(await compare(project)).toMatchObject({
    code: 0,
    changed: [
      {
        url: '/a.html',
        old: 'three four five six seven eight nine ten eleven',
        new: 'three four five sax seven eight nine ten eleven',
      },
      { url: '/b.html', old: 'End', new: 'End too' },
    ],
  })
})

test('every changed passage is listed', async () => {
  const paragraphs = [
    'The kiln is fired on Monday.',
    'A glaze needs three coats.',
    '窯は月曜日に焚かれます。',
    'Clay dries slowly.',
  ]
  const filler = (index) => `Between them stands a sentence, number ${index}, that stays as it is.`
  const page = (texts) => pageOf(texts.map((text, index) => `<p>${text}</p><p>${filler(index)}</p>`).join(''))
  const edited = ['The kiln is fired on Friday.', '', '窯は金曜日に焚かれます。', 'Clay dries slowly. So does wood.']
  const project = folders({ 'index.html': page(paragraphs) }, { 'index.html': page(edited) })
  const [{ passages }] = (await compare(project)).changed
  const has = (words) => expect.stringContaining(words)
  expect(passages).toEqual([
    { old: has('on Monday.'), new: has('on Friday.') },
    { old: has('is. A glaze needs three coats. Between'), new: has('is. Between') },
    { old: has('月曜日'), new: has('金曜日') },
    { old: has('slowly. Between'), new: has('slowly. So does wood. Between') },
  ])
  const { stdout } = await project.run(CLI, ['compare', 'old', 'new'])
  for (const passage of passages) expect(stdout).toContain(`old: ${passage.old}\n    new: ${passage.new}\n`)
})

test('each word that is changed, added or dropped stands in a passage', async () => {
  const edit = fc.constantFrom('change', 'add', 'drop', ...Array(12).fill('keep'))
  const pages = fc.sample(fc.array(edit, { minLength: 1, maxLength: 80, size: 'max' }), { seed: 5, numRuns: 200 })
  const site = (wordsOf) =>
    Object.fromEntries(pages.map((edits, page) => [`${page}.html`, edits.map(wordsOf).join(' ')]))
  const oldWord = (each, index) => ({ keep: `same${index}.`, add: '' })[each] ?? `OLD${index}!`
  const newWord = (each, index) => ({ keep: `same${index}.`, drop: '' })[each] ?? `NEW${index}?`
  const { changed } = await compare(folders(site(oldWord), site(newWord)))
  pages.forEach((edits, page) => {
    const { passages = [] } = changed.find(({ url }) => url === `/${page}.html`) ?? {}
    const listed = passages.map((each) => `${each.old} ${each.new}`).join(' ')
    const words = [...edits.map(oldWord), ...edits.map(newWord)].filter((word) => /^[A-Z]/.test(word))
    expect(words.filter((word) => !listed.includes(word))).toEqual([])
    expect(passages.length).toBeLessThanOrEqual(words.length)
  })
})

test('a change of CSS, of a script or of an image loses no URL', async () => {
  const files = (value) => ({
    'layouts/a.css': `p { order: ${value} }`,
    'layouts/a.js': `console.log(${value})`,
    'layouts/a.png': `png ${value}`,
  })
  const head = '<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script>'
  const project = onePage('<img src="a.png" alt="">', { head, files: files(1) })
  const old = Object.keys(await project.build({}, { build: { outDir: 'old' } })).filter((path) => path !== 'index.html')
  await project.write(files(2)).build({}, { build: { outDir: 'new' } })
  expect(old).toHaveLength(3)
  expect(await compare(project)).toMatchObject({ code: 0, gone: [], rehashed: old.map((path) => `/${path}`) })
})

test('only a hash that has a successor may change', async () => {
  const hashed = [
    [`css/main.min.${'0a'.repeat(32)}.css`, `css/main.min.${'1b'.repeat(32)}.css`],
    ['assets/my-app-B_x-9QzK.js.map', 'assets/my-app-cjWq3LtA.js.map'],
    ['assets/demo-3fa9c01b7e/a.js', 'assets/demo-77d0e1c2aa/a.js'],
    ['pagefind/en_1f3a9bc.pf_fragment', 'pagefind/en_c07d2e4.pf_fragment'],
  ]
  const others = [
    ['report-20250301.pdf', 'report-20260301.pdf'],
    ['me-portrait.jpg', 'me-panorama.jpg'],
    ['me-1024x768.jpg', 'me-1280x720.jpg'],
    ['post-3fa9c01b7e.html', 'post-77d0e1c2aa.html'],
    ['lost-3fa9c01b7e.png', 'other-77d0e1c2aa.png'],
    ['twin-3fa9c01b7e.png', 'twin-77d0e1c2aa.png'],
  ]
  const side = (index) => Object.fromEntries([...hashed, ...others].map((pair) => [pair[index], '']))
  const { gone, rehashed } = await compare(folders({ ...side(0), 'twin-77d0e1c2aa.png': '' }, side(1)))
  const urlsOf = (pairs) => pairs.map(([path]) => `/${path}`).sort()
  expect([rehashed, gone]).toEqual([urlsOf(hashed), urlsOf(others)])
})

test('anchors are ids and the names of links', async () => {
  const project = folders(
    { 'index.html': '<a name=kept></a><a name=a></a><p id=b><p id=b><input name=q><template><p id=t></template>' },
    { 'index.html': '<p id=kept><p id=B><template><p id=a></template>' },
  )
  expect(await compare(project)).toMatchObject({ code: 0, anchors: [{ url: '/', ids: ['a', 'b'] }] })
})

test('pages are read in their encodings, and one that cannot be read is listed', async () => {
  const deep = '<div>'.repeat(5000)
  const project = folders(
    {
      'deep.html': deep,
      'japanese.html': Buffer.from('<meta charset="shift_jis">\x93\xFA\x96\x7B', 'latin1'),
      'western.html': Buffer.from('caf\xE9 \x80', 'latin1'),
      'wide.html': Buffer.from('\uFEFF<p>żółw', 'utf16le'),
    },
    { 'deep.html': deep, 'japanese.html': '日本', 'western.html': 'cafe\u0301 €', 'wide.html': 'żółw' },
  )
  expect(await compare(project)).toMatchObject({
    ...NOTHING,
    compared: { pages: 3 },
    unchecked: [{ url: '/deep.html', reason: 'Its elements are nested too deeply' }],
  })
})

test.runIf(process.platform === 'linux')('odd names and symbolic links', async () => {
  const project = folders({ 'a b#?%.txt': '', 'real/x.txt': '' }, {})
  writeFileSync(Buffer.concat([Buffer.from(project.path('old/caf')), Buffer.from('\xE9.html', 'latin1')]), 'Words')
  symlinkSync('real', project.path('old/linked'))
  symlinkSync('..', project.path('old/real/up'))
  symlinkSync('nowhere', project.path('old/dangling'))
  expect((await compare(project)).gone).toEqual(['/a%20b%23%3F%25.txt', '/caf%E9.html', '/linked/x.txt', '/real/x.txt'])
  expect(await compare(project, ['old', 'old'])).toMatchObject({ ...NOTHING, compared: { urls: 4, pages: 1 } })
})

test('the summary shows each kind of difference, and counts what it leaves out', async () => {
  const pictures = Object.fromEntries(Array.from({ length: 23 }, (_, index) => [`${index}.png`, '']))
  const project = folders({ ...pictures, 'index.html': '<h1 id="top">Tea</h1>' }, { 'index.html': '<h1>Cake</h1>' })
  const { code, stdout } = await project.run(CLI, ['compare', 'old', 'new'])
  expect(code).toBe(1)
  expect(stdout).toContain('URLs that are gone\n  /0.png\n')
  expect(stdout).toContain('… and 3 more. `--json` lists all.')
  expect(stdout).toContain('  /\n    old: Tea\n    new: Cake\n')
  expect(stdout).toContain('  /  #top\n')
  expect(stdout).toContain('24 URLs and the text of 1 page: 23 URLs gone, 1 page with other text, 1 anchor gone')
})

test.each([
  [['--json', '1.10', 'new'], 'There is no folder `1.10`'],
  [['new', 'missing'], 'There is no folder `missing`'],
  [['new', 'new/index.html'], '`new/index.html` is a file, not a folder'],
  [['old', 'new'], '`old` has no files'],
  [['old'], 'missing required args'],
])('compare %j exits with 2', async (args, message) => {
  const result = await folders({}, { 'index.html': '' }).run(CLI, ['compare', ...args])
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('two thousand pages that all differ fit in a heap smaller than their text', async () => {
  const words = 'Some_long_words_of_a_page '.repeat(800)
  const site = (last) =>
    Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`${index}.html`, `<p id=${last}>${words}${last}`]))
  const project = folders(site('the-anchor-of-the-old-page'), site('new'))
  const { changed, anchors } = await compare(project, undefined, { NODE_OPTIONS: '--max-old-space-size=32' })
  expect([changed.length, anchors.length]).toEqual([2000, 2000])
}, 60_000)

test('a folder against itself finds nothing, and each removed file is reported', async () => {
  const file = fc.record({
    folder: fc.constantFrom('', 'a/', 'a/b c/', '日本/'),
    name: fc.constantFrom('index.html', 'a.html', 'ß #1.htm', '100%.html', '.hidden', 'feed.xml'),
    body: fc.oneof(fc.string({ unit: 'grapheme' }).map(pageOf), fc.uint8Array()),
    isRemoved: fc.boolean(),
  })
  const pathOf = ({ folder, name }) => folder + name
  const filesOf = (files) => Object.fromEntries(files.map((each) => [pathOf(each), each.body]))
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(file, { minLength: 1, selector: pathOf }), async (files) => {
      const project = folders(filesOf(files), filesOf(files.filter(({ isRemoved }) => !isRemoved)))
      const removed = files.filter(({ isRemoved }) => isRemoved).map((each) => `/${pathOf(each)}`)
      expect(await compare(project, ['old', 'old'])).toMatchObject({ code: 0, ...NOTHING })
      const { code, gone, changed } = await compare(project)
      expect(gone.map(decodeURIComponent).sort()).toEqual(removed.map((url) => url.replace('index.html', '')).sort())
      expect([code, changed]).toEqual([removed.length > 0 ? 1 : 0, []])
    }),
    { seed: 14, numRuns: 12 },
  )
}, 60_000)
