import { existsSync } from 'node:fs'
import { basename, isAbsolute } from 'node:path'
import { isCSSRequest, type DevEnvironment } from 'vite'
import {
  createDefaultImportMeta,
  createNodeImportMeta,
  type ModuleRunnerImportMeta,
  ESModulesEvaluator,
  ModuleRunner,
  type FetchFunctionOptions,
  type FetchResult,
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
import { isMissingModule, transformError, type BundlerError } from '../compat/error-places.js'
import { transportTo } from '../compat/runner-transport.js'
import { LAYOUT, OWN_ENTRIES } from './view-imports.js'
import { BUNDLED, externalIdOf, STYLESHEET, stylesImportedBy } from './view-styles.js'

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
    // Node's own source maps would slow every later import in the process.
    const options = {
      transport: transportTo(environment, (...request) => this.fetch(...request)),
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

  private async fetch(url: string, importer?: string, options?: FetchFunctionOptions): Promise<FetchResult> {
    if (OWN_ENTRIES.includes(url)) return { externalize: url, type: 'module' }
    if (url.includes(LAYOUT)) {
      const file = url.slice(url.indexOf(LAYOUT) + LAYOUT.length).replace(/\.js(?:\?.*)?$/, '')
      if (!existsSync(file))
        throw missingImport(`The layout ${showPath(file)} does not exist`, basename(file), importer, suggestFile(file))
      return { externalize: LAYOUT + file, type: 'module' }
    }
    try {
      const externalize = await externalIdOf(url, importer, this.environment)
      if (externalize) return { externalize, type: 'module' }
      const result = await this.environment.fetchModule(url, importer, options)
      if ('file' in result && result.file && isAbsolute(result.file)) this.modules.add(result.file)
      return result
    } catch (error) {
      throw located(error as BundlerError, url, importer)
    }
  }
}

/** Vite's own starts a thread for `import.meta.resolve`, which slows every later import. Here that waits until it is used. */
function createImportMeta(file: string): ModuleRunnerImportMeta {
  return { ...createDefaultImportMeta(file), resolve: (id, parent) => createNodeImportMeta(file).resolve(id, parent) }
}

function located(error: BundlerError, url: string, importer: string | undefined): CreaseworkError {
  if (isMissingModule(error) && importer) {
    const hint = /^[./]/.test(url)
      ? 'Create the file, or fix the path.'
      : `Run \`npm install ${url}\`, or fix the name.`
    return missingImport(`Cannot find the module ${url}`, basename(url), importer, hint)
  }
  return transformError(error, importer)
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
  return new CreaseworkError(reason, { at, hint: hint ?? 'Create it, or fix the path.', code: 'missing-file' })
}
