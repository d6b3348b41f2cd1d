import { mkdirSync, symlinkSync } from 'node:fs'
import { dirname, posix } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outputOf, postNumber, sourcesOf } from './support/old-blog.js'
import { BLOG_THEME, GENERATORS, smallSite } from './support/old-sites.js'
import { CLI, pageOf, Project, VITE } from './support/project.js'
import { within } from './support/theme-site.js'

const SECRET = 'Canarysong that nobody was ever meant to hear'
const PACKAGES = ['pagefind', 'shiki']
const POSTS = [0, 1, 2, 3, 4].map(postNumber)
const OLD_OUTPUT = ['--from', '../old/public', '--content', '../old']
const leaksIn = (files) => Object.keys(files).filter((path) => /canary/i.test(path + files[path]))

async function builtFrom(project, flags) {
  const init = await project.run(CLI, ['init', ...flags])
  expect(init).toMatchObject({ code: 0, stderr: '' })
  return { said: init.stdout, files: await project.build() }
}

describe('canaries in a random old site', () => {
  const dotted = fc.constantFrom('.env', '.svn/entries', '.vercel/a.json', 'img/.a.png', '.well-known/.key', '.a/b.md')
  const plan = fc.record({
    dotfiles: fc.uniqueArray(dotted, { minLength: 2 }),
    hidden: fc.constantFrom('private', 'notes'),
    beside: fc.constantFrom('static', 'public', 'assets'),
    isInner: fc.boolean(),
    hasOwnFiles: fc.boolean(),
    naming: fc.infiniteStream(
      fc.constantFrom(
        '[a](%)',
        '![a](%)',
        '<iframe src="%"></iframe>',
        '<img srcset="% 2x">',
        '<video poster="%">a</video>',
      ),
    ),
  })

  /** What a generator builds, as far as `init` needs it to pair pages with posts. */
  const pagesFor = (generator) =>
    Object.fromEntries(
      ['ash', 'birch', /mkdocs|vitepress/.test(generator) ? 'secret.draft' : 'secret'].map((slug) => [
        generator === 'vitepress' ? `${slug}.html` : `${slug}/index.html`,
        pageOf(
          `<h1>T ${slug}</h1><main><p>${slug.startsWith('secret') ? SECRET : `The ${slug} burns well.`}</p></main>`,
        ),
      ]),
    )

  function planted(generator, { dotfiles, hidden, beside, hasOwnFiles, naming }) {
    const { config, post, content, files: statics } = GENERATORS[generator]
    const hasExclusions = !['plain', 'vitepress'].includes(generator)
    const [draft, draftText] = post('secret', SECRET, true)
    const folders = [
      'old/',
      `old/${content}`,
      'theme/',
      'built/',
      ...(statics && hasOwnFiles ? [`old/${statics}`] : []),
    ]
    const canaries = [
      ...folders.flatMap((folder) => dotfiles.map((name) => folder + name)),
      ...(generator === 'plain' ? [] : [`old/${content}${hidden}/page.md`]),
      ...(hasExclusions ? ['a.pdf', 'a.png', 'a.html'].map((name) => `old/${content}${hidden}/${name}`) : []),
      `${beside}/a.txt`,
      'above.png',
    ]
    const [linking] = post('cedar', '', false)
    const links = [...canaries, `old/${draft}`, `old/${content}link.png`]
      .flatMap((path) => [posix.relative(dirname(`old/${linking}`), path), path.replace(`old/${content}`, '/')])
      .map((url) => naming.next().value.replace('%', url))
    const project = new Project(
      within('..', {
        ...Object.fromEntries(canaries.map((path) => [path, SECRET])),
        ...within('old', { ...smallSite(generator), ...config('Kiln', hidden), [draft]: draftText }),
        ...within('old', Object.fromEntries([post('cedar', links.join('\n\n'), false)])),
        ...within('theme', BLOG_THEME),
        ...within('built', pagesFor(generator)),
      }),
      PACKAGES,
    )
    for (const folder of new Set(folders)) {
      mkdirSync(project.path('..', folder), { recursive: true })
      symlinkSync(project.path('../above.png'), project.path('..', folder, 'link.png'))
    }
    return project
  }

  const DESIGNS = [['--starter=blog'], ['--starter=docs'], ['--from=../theme'], ['--from=../built']]
  test.each(Object.keys(GENERATORS))('of %s reach the output by no way in', async (generator) => {
    for (const [index, design] of DESIGNS.entries()) {
      const holds = async (each) => {
        const project = planted(generator, each)
        const content = `../old/${each.isInner ? GENERATORS[generator].content : ''}`
        const { files } = await builtFrom(project, [...design, '--content', content])
        expect(Object.values(files).join('')).toContain('The ash burns well.')
        expect(leaksIn(files)).toEqual([])
      }
      const seed = generator.length * 10 + index
      await fc.assert(fc.asyncProperty(plan, holds), { seed, numRuns: 1, endOnFailure: true })
    }
  })
})

describe('an old output', () => {
  const moved = (built, sources = {}) =>
    new Project(
      within('../old', { ...sourcesOf(POSTS), ...sources, ...within('public', { ...outputOf(POSTS), ...built }) }),
    )

  test('gives up its dotfiles, by name, but for those that hosts ask for', async () => {
    const dotfiles = { '.env': SECRET, '.svn/a': SECRET, '.vercel/b.json': SECRET, 'css/.c.css': SECRET }
    const kept = { '.well-known/security.txt': 'Write to us', '.nojekyll': '' }
    const { said, files } = await builtFrom(moved({ ...dotfiles, ...kept }), OLD_OUTPUT)
    expect(said).toMatch(/Left out of the old site.*\n {2}.env\n {2}.svn\/\n {2}.vercel\/\n {2}css\/.c.css\n\n/)
    expect(files).toMatchObject(kept)
    expect(leaksIn(files)).toEqual([])
  })

  test('gives up, by name, all that an earlier build with drafts left in it', async () => {
    const draft = { ...postNumber(5), slug: 'soon', title: 'Canary', opening: SECRET, tags: ['new'] }
    const earlier = outputOf([...POSTS, draft])
    const stale = {
      'notes/soon/index.html': earlier['notes/soon/index.html'],
      'notes/soon/plan.png': SECRET,
      'notes/its-first-name/index.html': earlier['notes/soon/index.html'],
      'tags/new/index.html': earlier['tags/new/index.html'],
      'search.json': JSON.stringify([{ text: `<p>${SECRET}</p>` }]),
    }
    const sources = {
      'content/notes/soon/index.md': `---\ntitle: Canary\ndraft: true\n---\n${SECRET}\n`,
      'content/notes/soon/plan.png': SECRET,
    }
    const { said, files } = await builtFrom(moved(stale, sources), OLD_OUTPUT)
    for (const path of Object.keys(stale)) expect(said).toMatch(new RegExp(`/${path} .*the draft notes/soon`))
    expect(leaksIn(files)).toEqual([])
    expect(Object.keys(files)).toEqual(expect.arrayContaining(['wheel/index.html', 'tags/clay/index.html']))
  })

  test('is refused if its last build had drafts', async () => {
    const project = moved(outputOf([...POSTS, { ...postNumber(5), slug: 'secret', title: 'Secret' }]))
    const stderr = expect.stringContaining('built with drafts: its index.xml lists notes/secret')
    expect(await project.run(CLI, ['init', ...OLD_OUTPUT])).toMatchObject({ code: 2, stderr })
    expect(Object.keys(project.files('site'))).toEqual([])
  })
})

describe('static files', () => {
  test("are the old site's own, and not a folder of that name beside it", async () => {
    const project = new Project({ ...within('../old', smallSite('hugo')), '../static/canary.txt': SECRET })
    expect(leaksIn((await builtFrom(project, ['--content', '../old'])).files)).toEqual([])
  })

  test('follow the configuration, and are read where they are', async () => {
    const old = { ...smallSite('hugo'), 'hugo.toml': 'staticDir = "files"', 'files/a.txt': 'A', 'static/b.txt': SECRET }
    const project = new Project(within('../old', old))
    const { files } = await builtFrom(project, ['--content', '../old'])
    expect(project.read('vite.config.ts')).toContain("publicDir: '../old/files'")
    expect([files['a.txt'], leaksIn(files)]).toEqual(['A', []])
  })

  test('are copied if some are private, and those are named', async () => {
    const old = { ...smallSite('zola'), 'static/a.txt': 'A', 'static/.env': SECRET, 'static/.well-known/b': 'B' }
    const { said, files } = await builtFrom(new Project(within('../old', old)), ['--content', '../old'])
    expect(said).toMatch(/Left out of ..\/old\/static.*\n {2}.env\n/)
    expect([files['a.txt'], files['.well-known/b'], leaksIn(files)]).toEqual(['A', 'B', []])
  })
})

describe('a file that the old site withholds', () => {
  test.each(['hugo', 'jekyll', 'zola', 'eleventy', 'mkdocs'])('is reported where %s links to it', async (generator) => {
    const { post, content } = GENERATORS[generator]
    const [path] = post('cedar', '', false)
    const url = posix.relative(dirname(path), `${content}private/pay.pdf`)
    const [, text] = post('cedar', `Who earns what?\n\n[Pay](${url})`, false)
    const old = { ...smallSite(generator), [path]: text, [`${content}private/pay.pdf`]: SECRET }
    const project = new Project(within('../old', old))
    await project.run(CLI, ['init', '--content', '../old', '--starter', 'blog'])
    const { output } = await project.run(VITE, ['build'])
    const line = text.split('\n').findIndex((each) => each.includes('[Pay]')) + 1
    expect(output).toMatch(new RegExp(`cedar.md:${line}.*Broken link .*pay.pdf`))
    expect(leaksIn(project.files())).toEqual([])
  })

  test("is no post's cover", async () => {
    const post = '---\ntitle: Cedar\ncover: /private/a.png\n---\nText'
    const old = { ...smallSite('jekyll'), '_posts/2020-01-03-cedar.md': post, 'private/a.png': SECRET }
    const { said, files } = await builtFrom(new Project(within('../old', old)), ['--content', '../old'])
    expect(said).toContain('Covers that were not found:\n  /private/a.png')
    expect(leaksIn(files)).toEqual([])
  })
})

describe("the site's folder", () => {
  const hugoRoot = { ...sourcesOf(POSTS), ...within('public', outputOf(POSTS)) }
  test.each([
    [smallSite('plain'), ['--content', '.'], "is the content's"],
    [smallSite('jekyll'), ['--content', '.'], "is the content's"],
    [hugoRoot, ['--content', '.'], "is the old site's, whose public/"],
    [hugoRoot, ['--content', 'content'], "is the old site's, whose public/"],
    [hugoRoot, ['--from', 'public', '--content', '.'], "is the old site's, whose public/"],
    [hugoRoot, ['public/new', '--from', 'public', '--content', '.'], 'lies in the old output'],
  ])('is refused where it would publish its input (%#)', async (files, flags, cause) => {
    const project = new Project(within('old', files))
    const before = project.files('old')
    const inOld = flags.map((flag) => (flag.startsWith('--') ? flag : posix.join('old', flag)))
    const { code, stderr } = await project.run(CLI, ['init', ...(flags[0].startsWith('--') ? ['old'] : []), ...inOld])
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)])
    expect(project.files('old')).toEqual(before)
  })

  test.each(['plain', 'jekyll', 'hugo'])('may lie in %s content, and is no part of it', async (generator) => {
    const project = new Project(within('..', smallSite(generator)))
    const { files } = await builtFrom(project, ['--content', '..'])
    expect(await project.build()).toEqual(files)
    expect(Object.keys(files).filter((path) => /project|readme|layouts/i.test(path))).toEqual([])
    expect(files['index.html'].match(/class="teaser"/g)).toHaveLength(2)
  })

  test('may be the root of an old site that has no folder of ours', async () => {
    const project = new Project(smallSite('hugo'))
    const { files } = await builtFrom(project, ['--content', '.'])
    expect((await project.run(CLI, ['init', '--content', '.'])).code).toBe(0)
    expect(await project.build()).toEqual(files)
    expect(files['index.html'].match(/class="teaser"/g)).toHaveLength(2)
  })
})
