import type { DevEnvironment } from 'vite'
import type { FetchFunction, ModuleRunnerTransport } from 'vite/module-runner'
import { relyOn } from './changed.js'

/** A module runner's way to an environment, on which we fetch the modules and Vite answers all else. */
export function transportTo(environment: DevEnvironment, fetchModule: FetchFunction): ModuleRunnerTransport {
  return {
    async invoke(payload) {
      const { name, data } = (payload as { data?: { name?: string; data?: unknown } }).data ?? {}
      relyOn(name && Array.isArray(data), "a module runner's questions having a name and a list of arguments")
      if (name !== 'fetchModule') return environment.hot.handleInvoke(payload)
      return { result: await fetchModule(...(data as Parameters<FetchFunction>)) }
    },
  }
}
