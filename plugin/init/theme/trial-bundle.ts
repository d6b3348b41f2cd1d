import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { rewriteCssUrls } from '../../tree/urls/url-attributes.js'
import { encodePath } from '../../tree/urls/url.js'
import type { ConfigNeeds } from '../project-files.js'
import type { SiteFolder } from '../site-folder.js'
import { quote } from '../code/literals.js'
import type { Theme } from './theme.js'

/** What it takes to publish a theme's stylesheets and module scripts. */
interface Bundling {
  /** The URLs of the files that are published as they are, by their paths in the theme. */
  verbatim: Map<string, string>
  needs: ConfigNeeds
  notes: string[]
}

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.[^"']+)["']/g

/** Tries Vite on each file. Browsers forgive much that it does not, so one that it refuses is copied to `public/`. */
export async function tryBundling(files: Iterable<string>, theme: Theme, site: SiteFolder): Promise<Bundling> {
  const { verbatim, needs, notes }: Bundling = { verbatim: new Map(), needs: { plugins: [], settings: [] }, notes: [] }
  let cssMinify = true
  for (const file of files) {
    const fault = await faultOf(join(theme.folder, file), site.root, cssMinify)
    if (!fault) continue
    if (cssMinify && !(await faultOf(join(theme.folder, file), site.root, false))) {
      cssMinify = false
      needs.settings.push(`// The minifier refuses ${quote(`layouts/${file}`)}.`, 'build: { cssMinify: false },')
      notes.push(`Vite cannot minify layouts/${file}, so the config turns that off: ${fault}`)
      continue
    }
    for (const each of neededBy(file, theme))
      if (theme.files.has(each)) site.copy(`public/theme/${each}`, join(theme.folder, each))
    verbatim.set(file, `/theme/${encodePath(file)}`)
    notes.push(`Vite cannot bundle layouts/${file}, so the pages use a copy in public/theme/: ${fault}`)
  }
  if (verbatim.size > 0) {
    const tests = [...verbatim.keys()].map((file) => `id.endsWith(${quote(`/layouts/${file}`)})`)
    needs.plugins.push(
      '// Vite cannot bundle what this skips. The views link to a copy in public/theme/ instead.',
      '{',
      "  name: 'skip-unbundled',",
      "  enforce: 'pre',",
      `  load: (id) => (${tests.join(' || ')} ? '' : undefined),`,
      '},',
    )
  }
  return { verbatim, needs, notes }
}

/** A stylesheet or a module, and every file that it names, directly or not. */
export function neededBy(file: string, theme: Theme): Set<string> {
  const needed = new Set([file])
  for (const each of needed) {
    if (!theme.files.has(each) || !/\.(?:css|m?js)$/i.test(each)) continue
    const text = readFileSync(join(theme.folder, each), 'utf8')
    const note = (url: string): string => (needed.add(theme.fileAt(url, each) ?? file), url)
    if (/\.css$/i.test(each)) rewriteCssUrls(text, note)
    else for (const [, url] of text.matchAll(RELATIVE_IMPORT)) note(url!)
  }
  return needed
}

async function faultOf(input: string, root: string, cssMinify: boolean): Promise<string | undefined> {
  // Without Vite there is nothing to try, and the first build will tell.
  const vite = await import('vite').catch(() => undefined)
  try {
    await vite?.build({
      root,
      configFile: false,
      envDir: false,
      publicDir: false,
      logLevel: 'silent',
      css: { postcss: {} },
      build: { write: false, cssMinify, rolldownOptions: { input } },
    })
    return undefined
  } catch (error) {
    const { message } = (error as { errors?: Error[] }).errors?.[0] ?? (error as Error)
    return stripVTControlCharacters(message).trim().split('\n')[0]!.replaceAll(`${root}/`, '')
  }
}
