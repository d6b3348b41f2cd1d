import { isAbsolute, parse } from 'node:path'
import { build, normalizePath, type Plugin, type Rolldown } from 'vite'
import type { Bundle } from '../../pages/site.js'
import type { BundleSource } from '../../pages/urls/layout-bundles.js'
import { CreaseworkError } from '../../report/error.js'
import { encodePath } from '../../tree/urls/url.js'
import type { Setup } from '../setup.js'
import { watchStylesheets, type StylesheetWatcher } from '../stylesheet-files.js'
import { sideConfig } from './side-config.js'

const STYLESHEET = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)$/

/** The stylesheets and module scripts of one build, and what Vite made of each. */
export class Bundles {
  /** The files of the bundles that were made after the main one, by their paths in the output. */
  readonly lateFiles: Map<string, string | Uint8Array> = new Map()
  private readonly references = new Map<string, string>()
  private readonly inline = new Map<string, string>()
  private readonly made = new Map<string, Bundle | Promise<Bundle>>()

  constructor(
    private readonly setup: Setup,
    private readonly watcher: Required<StylesheetWatcher>,
  ) {}

  /** Adds entries to the build that is starting. */
  emit(context: Rolldown.PluginContext, sources: readonly BundleSource[]): void {
    watchStylesheets(context.environment.getTopLevelConfig(), this.watcher)
    for (const { file, code } of sources) {
      if (this.references.has(file)) continue
      if (code !== undefined) this.inline.set(normalizePath(file), code)
      this.references.set(
        file,
        context.emitFile({ type: 'chunk', id: normalizePath(file), name: parse(file).name.replace(/\.html.*/, '') }),
      )
    }
  }

  /** The code of a layout's inline script, by its id. */
  codeOf(id: string): string | undefined {
    return this.inline.get(id)
  }

  /** Notes what each entry became. This must come before Vite drops the chunks that hold only CSS. */
  read(context: Rolldown.PluginContext, output: Rolldown.OutputBundle): void {
    for (const id of context.getModuleIds()) if (isAbsolute(id)) this.watcher.onRead(id.replace(/\?.*/s, ''))
    for (const [file, reference] of this.references) {
      const stylesheets = new Set<string>()
      const seen = new Set<string>()
      const visit = (name: string): void => {
        const chunk = output[name]
        if (chunk?.type !== 'chunk' || seen.size === seen.add(name).size) return
        chunk.imports.forEach(visit)
        for (const css of chunk.viteMetadata?.importedCss ?? []) stylesheets.add(css)
      }
      const name = context.getFileName(reference)
      visit(name)
      if (!STYLESHEET.test(file)) this.made.set(file, { url: urlOf(name), stylesheets: Array.from(stylesheets, urlOf) })
      else {
        // A stylesheet with no rules leaves no file, and its tag still needs one.
        const css =
          [...stylesheets].at(-1) ??
          context.getFileName(context.emitFile({ type: 'asset', name: 'empty.css', source: '' }))
        this.made.set(file, { url: urlOf(css), stylesheets: [] })
      }
    }
  }

  /** What a file became. One that no layout names, but a rule or a post does, gets a build of its own. */
  get(file: string, code?: string): Bundle | Promise<Bundle> {
    if (!this.made.has(file)) this.made.set(file, this.buildLate({ file, code }))
    return this.made.get(file)!
  }

  private async buildLate(source: BundleSource): Promise<Bundle> {
    const late = new Bundles(this.setup, this.watcher)
    const side = await sideConfig(this.setup)
    const { assetsDir, target, minify, cssMinify, cssTarget, sourcemap, assetsInlineLimit } = this.setup.config.build
    const emitter: Plugin = {
      name: 'creasework:late',
      buildStart() {
        late.emit(this, [source])
      },
    }
    const { output } = (await build({
      ...side,
      customLogger: undefined,
      logLevel: 'silent',
      plugins: [side.plugins, emitter, bundlePlugins(() => late)],
      build: {
        assetsDir,
        target,
        minify,
        cssMinify,
        cssTarget,
        sourcemap,
        assetsInlineLimit,
        write: false,
        rolldownOptions: { input: EMPTY_ENTRY },
      },
    }).catch((error: Error) => {
      throw new CreaseworkError(error.message, { at: { file: source.file } })
    })) as Rolldown.RolldownOutput
    for (const each of output) this.lateFiles.set(each.fileName, each.type === 'chunk' ? each.code : each.source)
    return late.get(source.file)
  }
}

/** The input of a build that has no other: Vite demands one. */
export const EMPTY_ENTRY = 'creasework-empty-entry'

/** The hooks through which a build makes its bundles. */
export function bundlePlugins(current: () => Bundles | undefined): Plugin {
  const filter = { id: [new RegExp(`${EMPTY_ENTRY}$`), /\.html?\.\d+-\d+\.js$/] }
  return {
    name: 'creasework:bundles',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'client',
    resolveId: { filter, handler: (id) => (id.endsWith(EMPTY_ENTRY) ? `\0${EMPTY_ENTRY}` : id) },
    load: { filter, handler: (id) => current()?.codeOf(id) ?? 'globalThis.creasework' },
    generateBundle: {
      order: 'pre',
      handler(_, output) {
        current()?.read(this, output)
        for (const [name, chunk] of Object.entries(output)) {
          if (chunk.type !== 'chunk' || chunk.facadeModuleId !== `\0${EMPTY_ENTRY}`) continue
          delete output[name]
          delete output[`${name}.map`]
        }
      },
    },
  }
}

function urlOf(path: string): string {
  return `/${encodePath(path)}`
}
