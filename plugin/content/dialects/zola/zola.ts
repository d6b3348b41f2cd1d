import type { Dialect } from '../dialect.js'

/** Reads a site as its generator does. */
export const zola: Dialect = () => {
  throw new Error('The dialect `zola` is not built yet')
}
