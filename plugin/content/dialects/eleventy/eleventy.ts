import type { Dialect } from '../dialect.js'

/** Reads a site as its generator does. */
export const eleventy: Dialect = () => {
  throw new Error('The dialect `eleventy` is not built yet')
}
