import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig, type Plugin } from 'rolldown'

/** Native, optional or seldom used. All other dependencies are bundled: loading their 150 files would take a third of a small build. */
const EXTERNAL =
  /^(?:node:|(?:vite|satteri|sharp|shiki|pagefind|chokidar|tinypool|tinyglobby|fontoxpath|feedsmith|smol-toml|csv-parse|cac|mrmime)(?:\/|$))/

/** Writes the licences of the packages that a bundle holds. */
function licences(fileName: string): Plugin {
  return {
    name: 'licences',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []))
      const folders = new Set(ids.flatMap((id) => /^[^\0]*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(id) ?? []))
      const sections = [...folders].sort().map((folder) => {
        const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
          string,
          string
        >
        const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
        return `## ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`
      })
      this.emitFile({ type: 'asset', fileName, source: `# Bundled packages\n\n${sections.join('\n')}` })
    },
  }
}

export default defineConfig([
  {
    input: {
      index: 'plugin/index.ts',
      vite: 'plugin/vite/plugin.ts',
      xpath: 'plugin/xpath.ts',
      cli: 'plugin/cli/main.ts',
      worker: 'plugin/output/worker.ts',
    },
    platform: 'node',
    external: EXTERNAL,
    plugins: [licences('LICENSES.md')],
    output: { dir: 'lib', sourcemap: true, comments: false, minify: 'dce-only' },
  },
  {
    input: { browser: 'plugin/vite/browser/client.ts' },
    plugins: [licences('LICENSES-browser.md')],
    output: { dir: 'lib', comments: false },
  },
])
