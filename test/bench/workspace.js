import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const HERE = fileURLToPath(new URL('.', import.meta.url))
const REPOSITORY = join(HERE, '../..')
const POSTS = { creasework: 'data/posts', hugo: 'content/posts', eleventy: 'posts' }
const NODE = process.execPath

/** A temporary folder with the packed package installed in it, and the sites that a run builds. */
export class Workspace {
  root = mkdtempSync(join(tmpdir(), 'creasework-bench-'))
  vite = [NODE, join(this.root, 'node_modules/vite/bin/vite.js')]
  eleventy = [NODE, join(this.root, 'node_modules/@11ty/eleventy/cmd.cjs')]
  #sites = 0

  constructor() {
    const npm = (args, cwd) =>
      execFileSync('npm', [...args, '--silent'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] })
    const versionOf = (name) =>
      `${name}@${JSON.parse(readFileSync(join(REPOSITORY, 'node_modules', name, 'package.json'))).version}`
    npm(['pack', '--pack-destination', this.root], REPOSITORY)
    const [tarball] = readdirSync(this.root)
    writeFileSync(join(this.root, 'package.json'), '{ "type": "module" }')
    this.packages = ['vite', '@11ty/eleventy', 'shiki', 'js-yaml'].map(versionOf)
    npm(['install', '--prefer-offline', `./${tarball}`, ...this.packages], this.root)
    cpSync(join(HERE, 'floor.mjs'), join(this.root, 'floor.mjs'))
  }

  /** A new project folder with these files in it. */
  folder(files = {}) {
    const folder = join(this.root, `site-${++this.#sites}`)
    mkdirSync(join(folder, 'node_modules'), { recursive: true })
    for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      writeFileSync(join(folder, name), text)
    }
    symlinkSync(join(this.root, 'node_modules/creasework'), join(folder, 'node_modules/creasework'))
    return folder
  }

  /** The benchmark's blog for one generator, and how to build it. */
  blog(generator, posts) {
    const folder = this.folder()
    cpSync(join(HERE, 'sites', generator), folder, { recursive: true })
    execFileSync(NODE, [join(HERE, 'corpus.mjs'), join(folder, POSTS[generator]), String(posts)])
    const [command, output] = {
      creasework: [[...this.vite, 'build'], 'dist'],
      hugo: [['hugo'], 'public'],
      eleventy: [[...this.eleventy, '--quiet'], '_site'],
    }[generator]
    return { folder, command, output, posts: POSTS[generator] }
  }

  /** The least that one thread can do for the same posts. */
  floor({ folder, posts }) {
    return {
      folder,
      command: [NODE, join(this.root, 'floor.mjs'), posts, 'layouts/layout.html', 'floor'],
      output: 'floor',
    }
  }

  /** A Vite project with nothing in it. */
  empty() {
    const folder = this.folder({ 'index.html': '<!doctype html>', 'vite.config.ts': 'export default {}' })
    return { folder, command: [...this.vite, 'build'], output: 'dist' }
  }

  /** Start Bootstrap's Clean Blog theme, with a folder of posts repeated until there are `count`. */
  real(theme, posts, count, highlight) {
    const sources = readdirSync(posts, { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .sort()
    const copies = Array.from({ length: count }, (_, n) => [
      `data/posts/${Math.floor(n / sources.length)}/${sources[n % sources.length]}`,
      readFileSync(join(posts, sources[n % sources.length])),
    ])
    const layouts = readdirSync(theme, { recursive: true }).filter((name) => /\.\w+$/.test(name))
    const folder = this.folder({
      ...Object.fromEntries([
        ...copies,
        ...layouts.map((name) => [`layouts/${name}`, readFileSync(join(theme, name))]),
      ]),
      'site/blog.view.ts': readFileSync(join(HERE, 'real/blog.view.ts')),
      'vite.config.ts': `import creasework from 'creasework/vite'\nexport default { plugins: [creasework({ highlight: ${highlight} })] }`,
    })
    return { folder, command: [...this.vite, 'build'], output: 'dist', posts: 'data/posts' }
  }

  /** Hugo's blog, with the posts of another site in the place of the corpus. */
  hugoWith({ folder, posts }, highlight) {
    const site = this.blog('hugo', 1)
    rmSync(join(site.folder, site.posts), { recursive: true })
    cpSync(join(folder, posts), join(site.folder, site.posts), { recursive: true })
    const config = join(site.folder, 'config.toml')
    writeFileSync(
      config,
      `${readFileSync(config, 'utf8').replace('codeFences = false', `codeFences = ${highlight}`)}\n[markup.goldmark.renderer]\nunsafe = true\n`,
    )
    return site
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true })
  }
}
