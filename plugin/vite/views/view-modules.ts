import type { DevEnvironment } from 'vite'
import type { FetchFunctionOptions, FetchResult } from 'vite/module-runner'
import { externalIdOf } from './view-styles.js'

/** Where the runner of views gets their modules. */
export interface ViewModules {
  /** Answers the runner's other questions. */
  answer: DevEnvironment['hot']['handleInvoke']
  fetch(url: string, importer: string | undefined, options: FetchFunctionOptions | undefined): Promise<FetchResult>
}

/** The modules as one of Vite's environments resolves and transforms them. */
export function modulesOf(environment: DevEnvironment): ViewModules {
  return {
    answer: (payload) => environment.hot.handleInvoke(payload),
    async fetch(url, importer, options) {
      const externalize = await externalIdOf(url, importer, environment)
      return externalize ? { externalize, type: 'module' } : environment.fetchModule(url, importer, options)
    },
  }
}
