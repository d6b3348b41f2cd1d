import { CreaseworkError } from './error.js'
import type { Location } from './location.js'

/** The most bytes in one file or response, and the most characters of markup in one parse. */
export const MAX_SIZE: number = 64 * 1024 * 1024

/** The deepest nesting in markup or data. Browsers stop at 512, and our walks are recursive. */
export const MAX_DEPTH = 1000

/** The most tags in one piece of HTML. Each takes up to 800 bytes while it is parsed, and Node's heap may be 2 GB. */
const MAX_TAGS = 2_000_000

/** Refuses HTML that has too many tags, before any is parsed. */
export function checkTagCount(html: string, at?: Location): void {
  if (html.length <= MAX_TAGS) return
  let count = 0
  for (let next = html.indexOf('<'); next >= 0; next = html.indexOf('<', next + 1)) count++
  if (count <= MAX_TAGS) return
  const reason = `The HTML is too large: the limit is ${MAX_TAGS.toLocaleString('en')} tags`
  throw new CreaseworkError(reason, { at, hint: 'Split it into smaller parts.' })
}

/** The refusal of input beyond `MAX_SIZE`. */
export function tooLarge(at?: Location): CreaseworkError {
  const hint = 'Split it into smaller parts.'
  return new CreaseworkError(`The input is too large: the size limit is ${MAX_SIZE / 2 ** 20} MiB`, { at, hint })
}

/** The refusal of input beyond `MAX_DEPTH`. */
export function tooDeep(at?: Location): CreaseworkError {
  const hint = 'Look for something that is opened again and again, and never closed.'
  return new CreaseworkError(`The input is nested too deeply: the depth limit is ${MAX_DEPTH} levels`, { at, hint })
}
