import type { Plugin, Rolldown } from 'vite'
import type { Bundle, BundleSource } from '../../pages/bundler.js'
import { encodePath } from '../../tree/urls/url.js'
import { HAS_PLACEHOLDER, withEmittedUrlsInCode } from '../compat/placeholders.js'

type Context = Rolldown.PluginContext

/** Views are transformed beside the build. This hands the build the files that plugins emit for them meanwhile. */
export class ViewEmits {
  /** By their paths in the output. */
  private readonly assets = new Map<string, Rolldown.EmittedAsset>()
  private readonly paths = new Map<string, string>()
  private readonly chunks = new Map<string, string>()
  private context!: Context

  constructor(private readonly bundle: (source: BundleSource) => Bundle | Promise<Bundle>) {}

  /** Starts an output. Views run only for the first, so a later one is given the same files again. */
  begin(context: Context): void {
    this.context = context
    for (const [fileName, { source }] of this.assets) context.emitFile({ type: 'asset', fileName, source })
  }

  /** Whether a plugin has emitted a file, by its path in the output. */
  has(path: string): boolean {
    return this.assets.has(path)
  }

  /** A hook's `this`, but with an `emitFile` that works. */
  readonly lend = <Own extends object>(own: Own): Own => {
    const added = { emitFile: this.emitFile, getFileName: (reference: string) => this.paths.get(reference) }
    return new Proxy(own, {
      get(target, name) {
        const value: unknown = Reflect.get(Object.hasOwn(added, name) ? added : target, name)
        return typeof value === 'function' ? value.bind(target) : value
      },
    })
  }

  /** Puts URLs from the site's root where a plugin left placeholders for them. */
  readonly plugin: Plugin = {
    name: 'creasework:emitted-urls',
    enforce: 'post',
    transform: {
      filter: { code: HAS_PLACEHOLDER },
      handler: async (code) => {
        const urls = new Map(Array.from(this.paths, ([reference, path]) => [reference, `/${encodePath(path)}`]))
        for (const [reference, file] of this.chunks) urls.set(reference, (await this.bundle({ file })).url)
        return { code: withEmittedUrlsInCode(code, (reference) => urls.get(reference)), map: null }
      },
    },
  }

  private readonly emitFile = (file: Rolldown.EmittedFile): string => {
    if (file.type === 'chunk') {
      const reference = `chunk${this.chunks.size}`
      this.chunks.set(reference, file.id)
      return reference
    }
    const reference = this.context.emitFile(file)
    this.paths.set(reference, this.context.getFileName(reference))
    if (file.type === 'asset') this.assets.set(this.paths.get(reference)!, file)
    return reference
  }
}
