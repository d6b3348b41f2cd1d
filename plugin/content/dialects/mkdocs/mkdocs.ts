import type { Dialect } from '../dialect.js'

/** Reads a site as its generator does. */
export const mkdocs: Dialect = () => {
  throw new Error('The dialect `mkdocs` is not built yet')
}
