import { build, type Plugin, type Rolldown } from 'vite'
import type { Bundle, BundleSource } from '../../pages/bundler.js'
import { CreaseworkError } from '../../report/error.js'
import type { Setup } from '../setup.js'
import type { StylesheetWatcher } from '../stylesheet-files.js'
import { bundlePlugins, EMPTY_ENTRY } from './bundle-plugins.js'
import { Bundles } from './bundles.js'
import { sideConfig } from './side-config.js'

const SHARED_OPTIONS = [
  'assetsDir',
  'assetsInlineLimit',
  'cssMinify',
  'cssTarget',
  'minify',
  'modulePreload',
  'sourcemap',
  'target',
  'terserOptions',
] as const

/** Gives a build of its own to each stylesheet or script that no mock-up names, but a rule, a post or a view's import. */
export class LateBundles {
  /** What they made, by path in the output. */
  readonly files: Map<string, string | Uint8Array> = new Map()
  private readonly made = new Map<string, Promise<Bundle>>()

  /** `output` has the options of the output that pages use. */
  constructor(
    private readonly setup: Setup,
    private readonly main: Bundles,
    private readonly output: Rolldown.OutputOptions,
    private readonly watcher: Required<StylesheetWatcher>,
  ) {}

  /** What a source became, in the main build or else in one of its own. */
  readonly get = (source: BundleSource): Bundle | Promise<Bundle> => {
    const { made } = this
    if (!made.has(source.file) && !this.main.made.has(source.file)) made.set(source.file, this.build(source))
    return made.get(source.file) ?? this.main.made.get(source.file)!
  }

  private async build(source: BundleSource): Promise<Bundle> {
    const { setup } = this
    const bundles = new Bundles(setup, this.watcher)
    bundles.add([], [source])
    bundles.needs = this.main.needs
    const emitter: Plugin = {
      name: 'creasework:late',
      enforce: 'post',
      buildStart() {
        return bundles.emit(this)
      },
      generateBundle(_, output) {
        bundles.settle(this, output)
      },
    }
    const side = await sideConfig(setup, 'client')
    const options = setup.config.build
    const shared = Object.fromEntries(SHARED_OPTIONS.map((name) => [name, options[name]]))
    const { output } = (await build({
      ...side,
      customLogger: undefined,
      logLevel: 'silent',
      experimental: { renderBuiltUrl: setup.config.experimental.renderBuiltUrl },
      worker: setup.written.worker,
      plugins: [
        side.plugins,
        emitter,
        bundlePlugins(
          () => bundles,
          () => this.output.assetFileNames !== undefined,
        ),
      ],
      build: {
        ...shared,
        write: false,
        rolldownOptions: { ...options.rolldownOptions, input: EMPTY_ENTRY, output: this.output },
      },
    }).catch((error: Error) => {
      throw new CreaseworkError(error.message, { at: { file: source.file } })
    })) as Rolldown.RolldownOutput
    for (const each of output) this.files.set(each.fileName, each.type === 'chunk' ? each.code : each.source)
    return bundles.made.get(source.file)!
  }
}
