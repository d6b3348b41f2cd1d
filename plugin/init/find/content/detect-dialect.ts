import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { DialectName } from '../../../content/entries/old-folder.js'
import { textIfThere } from '../../../files/if-there.js'
import { readText } from '../../../files/read-text.js'

/** Files that only one generator has. */
const MARKS: [DialectName, string[]][] = [
  ['mkdocs', ['mkdocs.yml', 'mkdocs.yaml']],
  ['hugo', ['hugo.toml', 'hugo.yaml', 'hugo.yml', 'hugo.json', 'config/_default']],
  ['zola', ['zola.toml']],
  ['jekyll', ['_config.yml', '_config.yaml', '_config.toml']],
  ['eleventy', ['.eleventy.js', ...['js', 'mjs', 'cjs'].map((ending) => `eleventy.config.${ending}`)]],
  ['vitepress', ['.vitepress']],
]
/** Content lies no deeper than this below its configuration. */
const MOST_LEVELS = 4

/** The generator whose configuration is in a folder, or not far above it. */
export function detectDialect(start: string): DialectName | undefined {
  if (isOfHexo(start)) return undefined
  for (let folder = start, level = 0; level < MOST_LEVELS; folder = dirname(folder), level++) {
    const found = dialectIn(folder)
    if (found) return found
    if (existsSync(join(folder, '.git'))) break
  }
  if (existsSync(join(start, 'docs/.vitepress'))) return 'vitepress'
  const posts = [join(start, '_posts'), start].find((folder) => basename(folder) === '_posts' && existsSync(folder))
  return posts && /\d{4}-\d\d?-\d\d?-/.test(readdirSync(posts, { recursive: true }).join()) ? 'jekyll' : undefined
}

/** Hexo has Jekyll's `_config.yml` and `_posts`, but its posts lie in `source/`, and it has scaffolds or a package.json. */
function isOfHexo(start: string): boolean {
  return [start, dirname(start), dirname(dirname(start))]
    .filter((root) => existsSync(join(root, 'source/_posts')))
    .some((root) => existsSync(join(root, 'scaffolds')) || /hexo/.test(textIfThere(join(root, 'package.json')) ?? ''))
}

function dialectIn(folder: string): DialectName | undefined {
  const has = (name: string): boolean => existsSync(join(folder, name))
  const [marked] = MARKS.find(([, names]) => names.some(has)) ?? []
  const shared = ['config.toml', 'config.yaml', 'config.yml', 'config.json'].find(has)
  if (marked || !shared) return marked
  const text = readText({ file: join(folder, shared) })
  if (/^\s*["']?base_url["']?\s*=/m.test(text)) return 'zola'
  return /baseurl/i.test(text) || has('content') ? 'hugo' : undefined
}
