import type { Dialect } from '../dialect.js'

/** Reads a site as its generator does. */
export const jekyll: Dialect = () => {
  throw new Error('The dialect `jekyll` is not built yet')
}
