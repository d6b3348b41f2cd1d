import { expect, test } from 'vitest'
import { readSite } from './old-site.js'

/** For each dialect: its configuration, with a setting that is not followed, and with that at its default. */
const SITES = {
  hugo: [
    'hugo.toml',
    'markup.goldmark.extensions.taskList',
    (value) => `title = "Kiln"\n[markup.goldmark.extensions]\ntaskList = ${value}`,
    false,
    true,
    3,
  ],
  jekyll: ['_config.yml', 'kramdown.header_offset', (value) => `kramdown:\n  header_offset: ${value}`, 1, 0, 2],
  zola: [
    'config.toml',
    'markdown.insert_anchor_links',
    (value) => `[markdown]\ninsert_anchor_links = "${value}"`,
    'left',
    'none',
    2,
  ],
  mkdocs: [
    'mkdocs.yml',
    'tilde.subscript',
    (value) => `docs_dir: .\nmarkdown_extensions:\n  - pymdownx.tilde:\n      subscript: ${value}`,
    'no',
    'yes',
    4,
  ],
  vitepress: [
    '.vitepress/config.js',
    'markdown.config',
    (value) => `import it from 'markdown-it-config'\nexport default { markdown: { config: ${value} } }`,
    '(md) => md.use(it)',
    'undefined',
    2,
  ],
  eleventy: [
    '.eleventy.js',
    'setDataDeepMerge',
    (value) => `module.exports = (c) => { c.setDataDeepMerge(${value}) }`,
    false,
    true,
    1,
  ],
}

test.for(Object.keys(SITES))(
  'a setting of %s that is not followed is a note, unless it has its default',
  async (dialect) => {
    const [file, path, configWith, changed, usual, line] = SITES[dialect]
    const logWith = async (value) =>
      (
        await readSite(
          dialect,
          { [file]: configWith(value), 'a.md': '---\ntitle: A\n---\nText.' },
          { plugin: { strict: true } },
        )
      ).log
    const notes = (await logWith(changed)).split('\n').filter((each) => /^(?:note|warning) /.test(each))
    expect(notes).toEqual([
      expect.stringMatching(new RegExp(`^note old/${file}:${line}\\b.*\`${path}\` is not followed: `)),
    ])
    expect(await logWith(usual)).toBe('')
  },
)

test('a default may be spelled in another way', async () => {
  const config = 'encoding: UTF-8\nkramdown: { smart_quotes: [lsquo, rsquo, ldquo, rdquo], footnote_nr: "1" }'
  expect((await readSite('jekyll', { '_config.yml': config, 'a.md': '---\n---\nText.' })).log).toBe('')
})
