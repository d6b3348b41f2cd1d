import { existsSync } from 'node:fs'
import { basename, isAbsolute } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { isCSSRequest, type DevEnvironment, type HotPayload } from 'vite'
import {
  createDefaultImportMeta,
  createNodeImportMeta,
  type ModuleRunnerImportMeta,
  ESModulesEvaluator,
  ModuleRunner,
  type FetchFunctionOptions,
} from 'vite/module-runner'
import { readLayout } from '../../content/read-layout.js'
import { suggestFile } from '../../files/read-text.js'
import * as api from '../../index.js'
import type { BundleSource } from '../../pages/bundler.js'
import { viewsOf, type View } from '../../pages/view.js'
import { CreaseworkError, distinct, throwAll, toErrors } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { locationAt, showPath } from '../../report/location.js'
import { startTracing } from '../../rules/step.js'
import { LAYOUT, OWN_ENTRIES } from './view-imports.js'
import { BUNDLED, externalIdOf, STYLESHEET, stylesImportedBy } from './view-styles.js'

/** An error from one of Vite's plugins. */
interface TransformError extends Error {
  id?: string
  loc?: { file?: string; line: number; column: number }
}

/** Runs view modules once, through Vite's transforms. It stays open while pages are made, to map their stacks. */
export class ViewRunner {
  /** The project's modules that have been run. */
  readonly modules: Set<string> = new Set()
  /** The ids of the stylesheets that each view's module imports, by way of other modules too. */
  readonly styles: Map<View, string[]> = new Map()
  private readonly runner: ModuleRunner

  /** `urlOf` gives the URL of a stylesheet or a worker once Vite has processed it. */
  constructor(
    private readonly environment: DevEnvironment,
    urlOf: (source: BundleSource) => Promise<string>,
  ) {
    const evaluator = new ESModulesEvaluator()
    evaluator.runExternalModule = async (id: string) => {
      if (id.startsWith(LAYOUT)) return { default: readLayout(id.slice(LAYOUT.length)) }
      if (id.startsWith(STYLESHEET)) return {}
      if (id.startsWith(BUNDLED))
        return { default: await urlOf({ file: id.slice(BUNDLED.length), isStylesheet: isCSSRequest(id) }) }
      if (id === 'creasework') return api
      return id === 'creasework/xpath' ? import('../../xpath.js') : import(id)
    }
    const transport = {
      invoke: (payload: HotPayload) => this.invoke(payload),
    }
    // Node's own source maps would slow every later import in the process.
    const options = {
      transport,
      hmr: false,
      createImportMeta,
      sourcemapInterceptor: 'prepareStackTrace',
    } as const
    this.runner = new ModuleRunner(options, evaluator)
  }

  /** The views of these modules. The errors of all of them are thrown together. */
  async load(files: readonly string[]): Promise<View[]> {
    const views: View[] = []
    const errors: CreaseworkError[] = []
    for (const file of files) {
      try {
        startTracing()
        this.modules.add(file)
        const own = viewsOf(await this.runner.import(file), file)
        const styles = stylesImportedBy(file, this.runner.evaluatedModules)
        for (const view of styles.length > 0 ? own : []) this.styles.set(view, styles)
        views.push(...own)
      } catch (thrown) {
        errors.push(...toErrors(thrown, { file }))
      }
    }
    throwAll(distinct(errors))
    return views
  }

  /** Lets go of the modules. */
  async close(): Promise<void> {
    if (!this.runner.isClosed()) await this.runner.close()
  }

  private async invoke(payload: HotPayload): Promise<{ result: unknown } | { error: unknown }> {
    const { name, data } = (payload as { data: { name: string; data: [string, string?, FetchFunctionOptions?] } }).data
    if (name !== 'fetchModule') return this.environment.hot.handleInvoke(payload)
    const [url, importer, options] = data
    if (OWN_ENTRIES.includes(url)) return { result: { externalize: url, type: 'module' } }
    if (url.includes(LAYOUT)) {
      const file = url.slice(url.indexOf(LAYOUT) + LAYOUT.length).replace(/\.js(?:\?.*)?$/, '')
      if (!existsSync(file))
        throw missingImport(`The layout ${showPath(file)} does not exist`, basename(file), importer, suggestFile(file))
      return { result: { externalize: LAYOUT + file, type: 'module' } }
    }
    try {
      const externalize = await externalIdOf(url, importer, this.environment)
      if (externalize) return { result: { externalize, type: 'module' } }
      const result = await this.environment.fetchModule(url, importer, options)
      if ('file' in result && result.file && isAbsolute(result.file)) this.modules.add(result.file)
      return { result }
    } catch (error) {
      throw located(error as TransformError, url, importer)
    }
  }
}

/** Vite's own starts a thread for `import.meta.resolve`, which slows every later import. Here that waits until it is used. */
function createImportMeta(file: string): ModuleRunnerImportMeta {
  return { ...createDefaultImportMeta(file), resolve: (id, parent) => createNodeImportMeta(file).resolve(id, parent) }
}

function located(error: TransformError, url: string, importer: string | undefined): CreaseworkError {
  const text = stripVTControlCharacters(error.message)
  if (/^(?:Failed to load url|Cannot find module)/.test(text) && importer) {
    const hint = /^[./]/.test(url)
      ? 'Create the file, or mend the path.'
      : `Run \`npm install ${url}\`, or mend the name.`
    return missingImport(`Cannot find the module ${url}`, basename(url), importer, hint)
  }
  const file = error.loc?.file ?? error.id?.split('?')[0] ?? importer
  // A syntax error comes with a frame of its own, which holds the position.
  const [, line, column] = /╭─\[ ?.*:(\d+):(\d+) ?\]/.exec(text) ?? [
    0,
    error.loc?.line,
    error.loc && error.loc.column + 1,
  ]
  const reason = /\[[A-Z_]+\] (?:Error: )?(.*)/.exec(text)?.[1] ?? text
  return new CreaseworkError(reason, {
    at: file ? { file, line: Number(line) || undefined, column: Number(column) || undefined } : null,
    code: 'module',
  })
}

function missingImport(
  reason: string,
  name: string,
  importer: string | undefined,
  hint: string | undefined,
): CreaseworkError {
  const text = (importer && currentHost().readText(importer)) ?? ''
  const offset = [`/${name}`, name, name.replace(/\.\w+$/, '')]
    .map((each) => text.indexOf(each))
    .find((each) => each >= 0)
  const at = importer ? (offset === undefined ? { file: importer } : locationAt(importer, text, offset)) : null
  return new CreaseworkError(reason, { at, hint: hint ?? 'Create it, or mend the path.', code: 'missing-file' })
}
