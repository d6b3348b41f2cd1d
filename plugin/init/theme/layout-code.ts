import { quote } from '../code/literals.js'
import type { MockUp } from './theme.js'

/** Any other name means something else in an import, or has no type there. */
const PLAIN_PATH = /^[\p{L}\p{N}_./ -]+\.html$/u

/** The code with which a module in `site/` gets a mock-up under a name. */
export function layoutCode({ path }: MockUp, name: string): { imports: string[]; declarations: string[] } {
  return PLAIN_PATH.test(path)
    ? { imports: [`import ${name} from ${quote(`../layouts/${path}`)}`], declarations: [] }
    : { imports: [], declarations: [`const ${name} = readLayout(${quote(`layouts/${path}`)})`] }
}
