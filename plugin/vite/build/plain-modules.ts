import { readFileSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { moduleRunnerTransform, normalizePath, transformWithOxc, type ResolvedConfig } from 'vite'
import type { FetchResult } from 'vite/module-runner'
import { realPath } from '../../files/paths.js'
import type { Setup } from '../setup.js'
import { LAYOUT, OWN_ENTRIES } from '../views/view-imports.js'
import type { ViewModules } from '../views/view-modules.js'
import { userPluginsOf } from './other-plugins.js'
import { SCRIPT_OPTIONS } from './side-config.js'

/** A module that is ready for the runner, and the id of each thing that it imports. */
interface PlainModule {
  code: string
  map: { mappings: string }
  imports: Map<string, string>
}

const NEEDS_VITE = /import\s*[.(]|^#!|sourceMappingURL/
const SCRIPT = /\.m?[jt]s$/
const MOCK_UP = /\.html?$/

/**
 * The views' modules, if they import only each other, mock-ups, Node and us, and nothing is set that would change them.
 * Such views need no environment of Vite's, whose start is a sixth of what a small build costs beyond Vite's own.
 */
export async function plainModules(viewFiles: readonly string[], setup: Setup): Promise<ViewModules | undefined> {
  const plugins = await userPluginsOf(setup)
  if (plugins.some((each) => each.configEnvironment ?? each.resolveId ?? each.load ?? each.transform)) return undefined
  if (SCRIPT_OPTIONS.some((name) => setup.written[name] !== undefined)) return undefined
  const modules = new Map<string, PlainModule>()
  const wanted = new Set(viewFiles.map(idOf))
  for (const id of wanted) {
    // Vite is to report a fault, in its usual words.
    const module = await readPlainModule(id, setup.config).catch(() => undefined)
    if (!module) return undefined
    modules.set(id, module)
    for (const each of module.imports.values()) if (SCRIPT.test(each)) wanted.add(each)
  }
  return {
    answer: async () => ({ result: [{ type: 'RegExp', source: '^node:', flags: '' }] }),
    async fetch(url, importer, options): Promise<FetchResult> {
      const id = importer ? modules.get(importer)!.imports.get(url)! : idOf(url)
      if (MOCK_UP.test(id)) return { externalize: LAYOUT + id, type: 'module' }
      if (options?.cached) return { cache: true }
      return {
        code: withInlineMap(id, modules.get(id)!, options?.startOffset),
        file: id,
        id,
        url: id,
        invalidate: false,
      }
    },
  }
}

async function readPlainModule(id: string, config: ResolvedConfig): Promise<PlainModule | undefined> {
  const source = readFileSync(id, 'utf8')
  if (!SCRIPT.test(id) || NEEDS_VITE.test(source) || /[?#\s]|\/node_modules\//.test(id)) return undefined
  const script = id.endsWith('ts') ? await transformWithOxc(source, id, undefined, undefined, config) : undefined
  const inputMap = (script?.map ?? null) as Parameters<typeof moduleRunnerTransform>[1]
  const { code, map, deps } = (await moduleRunnerTransform(script?.code ?? source, inputMap, id, source))!
  const imports = new Map<string, string>()
  for (const specifier of deps!.filter((each) => !OWN_ENTRIES.includes(each) && !each.startsWith('node:'))) {
    const file = /^\.\.?\//.test(specifier) ? fileAt(resolve(dirname(id), specifier)) : undefined
    if (!file || !(SCRIPT.test(file) || MOCK_UP.test(file))) return undefined
    imports.set(specifier, file)
  }
  return { code, map: map!, imports }
}

/** The file that an import means, by the first of Vite's guesses. */
function fileAt(path: string): string | undefined {
  const guesses = [path, path.replace(/\.(m?)js$/, '.$1ts'), ...['.mjs', '.js', '.mts', '.ts'].map((end) => path + end)]
  const file = guesses.find((each) => statSync(each, { throwIfNoEntry: false })?.isFile())
  return file && idOf(file)
}

function idOf(file: string): string {
  return normalizePath(realPath(file))
}

/** The runner maps stacks by these comments. `startOffset` is the number of lines that it puts before the code. */
function withInlineMap(id: string, { code, map }: PlainModule, startOffset = 0): string {
  const shifted = JSON.stringify({ ...map, sources: [id], mappings: ';'.repeat(startOffset) + map.mappings })
  const url = `data:application/json;base64,${Buffer.from(shifted).toString('base64')}`
  return [code, `sourceURL=${id}`, 'sourceMappingSource=vite-generated', `sourceMappingURL=${url}\n`].join('\n//# ')
}
