import type { Dialect } from '../dialect.js'

/** Reads a site as its generator does. */
export const vitepress: Dialect = () => {
  throw new Error('The dialect `vitepress` is not built yet')
}
