import { isUtf8 } from 'node:buffer'
import { readFileSync, writeFileSync } from 'node:fs'
import type { Rolldown } from 'vite'
import { removeFile, renamePath } from '../../files/retry.js'
import { makeParent } from '../../output/folder/stage-file.js'

const TEXT = /\.(?:html?|xml|txt|json|css|js|svg)$/i

/**
 * Shows plugins the files that we wrote as if they were in the bundle. They stay on the disk and are read when a plugin
 * asks for their source, so memory does not grow with the pages.
 */
export class StagedFiles {
  /** `folder` is where they are, and is changed when they move. */
  constructor(
    public folder: string,
    private readonly paths: Set<string>,
  ) {}

  /** A bundle that also has these files. Changing or deleting one there does so on the disk. */
  within(bundle: Rolldown.OutputBundle): Rolldown.OutputBundle {
    const isOurs = (name: string | symbol): name is string =>
      typeof name === 'string' && this.paths.has(name) && !(name in bundle)
    const get = (name: string | symbol): unknown => (isOurs(name) ? this.assetAt(name) : Reflect.get(bundle, name))
    const has = (name: string | symbol): boolean => isOurs(name) || name in bundle
    return new Proxy(
      {},
      {
        get: (_, name) => get(name),
        has: (_, name) => has(name),
        ownKeys: () => [...new Set([...Object.keys(bundle), ...this.paths])],
        getOwnPropertyDescriptor: (_, name) =>
          has(name) ? { value: get(name), enumerable: true, configurable: true, writable: true } : undefined,
        set: (_, name, value: Rolldown.OutputAsset) =>
          isOurs(name) ? this.write(name, value.source) : Reflect.set(bundle, name, value),
        deleteProperty: (_, name) => (isOurs(name) ? this.remove(name) : Reflect.deleteProperty(bundle, name)),
      },
    )
  }

  private assetAt(first: string): object {
    let path = first
    const fileName: PropertyDescriptor = {
      enumerable: true,
      get: () => path,
      set: (next: string) => {
        makeParent(`${this.folder}/${next}`)
        renamePath(`${this.folder}/${path}`, `${this.folder}/${next}`)
        this.paths.delete(path)
        this.paths.add((path = next))
      },
    }
    const source: PropertyDescriptor = {
      enumerable: true,
      get: () => {
        const bytes = readFileSync(`${this.folder}/${path}`)
        return TEXT.test(path) && isUtf8(bytes) ? bytes.toString() : bytes
      },
      set: (data: string | Uint8Array) => this.write(path, data),
    }
    return Object.defineProperties({ type: 'asset', names: [], originalFileNames: [] }, { fileName, source })
  }

  private write(path: string, data: string | Uint8Array): true {
    // It may be a hard link to a file of the published site.
    removeFile(`${this.folder}/${path}`)
    writeFileSync(`${this.folder}/${path}`, data)
    return true
  }

  private remove(path: string): boolean {
    removeFile(`${this.folder}/${path}`)
    return this.paths.delete(path)
  }
}
