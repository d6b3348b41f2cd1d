import { load } from 'js-yaml'
import { describe, expect, test } from 'vitest'
import { BLOG_THEME, GENERATORS, smallSite } from './support/old-sites.js'
import { CLI, Project } from './support/project.js'
import { initialised, within } from './support/theme-site.js'

const DESIGNS = [
  ['--starter', 'blog'],
  ['--starter', 'docs'],
  ['--from', '../theme'],
]
const PACKAGES = ['@types/node', 'pagefind', 'shiki']
const pagesOf = (project) => Object.entries(project.files()).filter(([path]) => path.endsWith('.html'))

describe.each(DESIGNS)('init %s %s', (...design) => {
  test.each(['no', ...Object.keys(GENERATORS)])('with %s content builds twice, and type-checks', async (generator) => {
    const old = generator === 'no' ? {} : smallSite(generator)
    const project = new Project({ ...within('../theme', BLOG_THEME), ...within('../old', old) }, PACKAGES)
    await initialised(project, [...design, ...(generator === 'no' ? [] : ['--content', '../old'])])
    const first = pagesOf(project)
    await project.build()
    expect(pagesOf(project)).toEqual(first)
    const posts = first.filter(([path, html]) => /ash|birch/.test(path) && html.includes('burns well'))
    expect(posts).toHaveLength(generator === 'no' ? 0 : 2)
  })

  test('gives a page to a post whose name has # or ?', async () => {
    const posts = { 'C# notes.md': '# Sharp\n\nIt is sharp.', 'Why? 100%.md': '# Why\n\nJust so.' }
    const project = new Project({ ...within('../theme', BLOG_THEME), ...within('../old', posts) }, PACKAGES)
    const { stdout } = await project.run(CLI, ['init', ...design, '--content', '../old'])
    expect(stdout.includes('their name:\n  ../old/C# notes.md')).toBe(!design.includes('docs'))
    const files = await project.build()
    const folder = design.includes('docs') ? '' : 'posts/'
    expect(files[`${folder}C# notes/index.html`]).toContain('It is sharp.')
    expect(files[`${folder}Why? 100%/index.html`]).toContain('Just so.')
    expect(Object.values(files).join('')).toContain(`href="/${folder}C%23%20notes/"`)
    expect(project.log).not.toContain('warning')
  })
})

describe("the old site's name", () => {
  const BOM = '\uFEFF'
  test.each([
    ['jekyll', { '_config.yml': "title: 'Bob''s blog'\n" }, "Bob's blog"],
    ['jekyll', { '_config.yml': 'title: Über uns\n' }, 'Über uns'],
    ['jekyll', { '_config.yml': `${BOM}title: >-\n  Two\n  lines\n` }, 'Two lines'],
    ['hugo', { 'hugo.toml': '[params]\ntitle = "No"\n[languages.en]\ntitle = "\\"Ash\\""\n' }, '"Ash"'],
    ['hugo', { 'hugo.toml': null, 'config/_default/hugo.json': '{ "Title": "日本語" }' }, '日本語'],
    ['zola', { 'config.toml': `${BOM}base_url = "/"\ntitle = 'Zed'\n` }, 'Zed'],
    ['zola', { 'config.toml': Buffer.from(`${BOM}base_url = "/"\ntitle = 'Wide'\n`, 'utf16le') }, 'Wide'],
    ['mkdocs', { 'mkdocs.yml': 'site_name: "#1 manual"\n' }, '#1 manual'],
    ['vitepress', {}, 'Kiln Notes'],
  ])('is read as %s reads it', async (generator, config, name) => {
    const project = new Project(within('../old', { ...smallSite(generator), ...config }))
    const { stdout } = await project.run(CLI, ['init', '--content', '../old'])
    expect(stdout).toContain(`the URLs that ${generator} gave them`)
    expect(load(project.read('data/site.yaml')).name).toBe(name)
  })
})
