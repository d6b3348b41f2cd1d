import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { run } from '../support/project.js'
import { builtBothWays } from './compare.js'
import { broken } from './sites/fine-points.js'
import { configured, everyday, plain } from './sites/vitepress.js'

/** What VitePress depends on is taken as it was on this day. */
const DAY = '2026-11-01'
const THEME = `import { h } from 'vue'
import { Content } from 'vitepress'
const Badge = ({ text }, { slots }) => h('span', slots.default?.() ?? text)
export default { Layout: () => h('main', h(Content)), enhanceApp: ({ app }) => void app.component('Badge', Badge) }`

/** Where we knowingly differ. These passages are taken out before either side builds the site. */
const IN_BOTH = {
  // VitePress leaves this to the browser.
  'docs/guide/vue.md': /<ClientOnly>[^]*<\/ClientOnly>/,
  // Its `[[toc]]` repeats the badge.
  'docs/guide/ids.md': / <Badge .*/,
  // It also makes a page of this file.
  'docs/public/notes.md': null,
}
const VERSIONS = {
  '1.6.4': {
    // These anchors lead nowhere in VitePress, and to their headings here. It also inlines a small image.
    'docs/guide/links.md': /\[[dh]\]\S+|!\[cone\]\S+/g,
    // Only version 2 includes a section.
    'docs/guide/includes.md': /.*#second-part.*/,
  },
  '2.0.0-alpha.21': { 'docs/guide/links.md': /\[i\]\S+|!\[cone\]\S+/g },
}

describe.each(Object.keys(VERSIONS))('VitePress %s', (version) => {
  const manifest = JSON.stringify({ type: 'module', devDependencies: { vitepress: version } })
  let home

  // Not a dependency of ours, which an install from git would fetch for every user.
  beforeAll(async () => {
    home = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-vitepress-')))
    writeFileSync(join(home, 'package.json'), manifest)
    const { code, output } = await run('npm', ['install', '--include=dev', '--before', DAY], { cwd: home })
    if (code !== 0) throw new Error(output)
  })
  afterAll(() => rmSync(home, { recursive: true, force: true }))

  test.for([
    ['a site with no configuration', plain, 'docs'],
    ['a site with rewrites and clean URLs', configured, '.'],
    ['everyday Markdown', everyday, 'docs'],
    ['bare addresses', broken, '.'],
  ])('builds %s as we do', async ([, site, root]) => {
    const files = { ...site.files, 'package.json': manifest }
    for (const [path, passage] of site === plain ? Object.entries({ ...IN_BOTH, ...VERSIONS[version] }) : [])
      files[path] = passage && files[path].replace(passage, '')
    const program = join(home, 'node_modules/vitepress/bin/vitepress.js')
    const { ours, theirs } = await builtBothWays(
      'vitepress',
      { ...site, files },
      {
        command: [process.execPath, program, 'build', root, '--outDir', 'out'],
        templates: { [join(root, '.vitepress/theme/index.js')]: THEME },
        packagesFrom: home,
        // VitePress fills its 404 page in the browser.
        ignores: /^(?:404\.html|hashmap\.json|vp-icons\.css|assets\/.*)$/,
        // The labels of tabs stand together there, and each over its panel here.
        trim: /^(?:header-anchor|lang|line-numbers-wrapper|tab-label|label)$/,
      },
    )
    expect(ours).toEqual(theirs)
  })
})
