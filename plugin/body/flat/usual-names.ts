import { VOID } from '../../tree/html/element-kinds.js'
import { USUAL_NAMES } from './flat-tree.js'
import { isHeading } from './holes.js'

/** The numbers of the names that a flattener treats in a way of their own. */
export const [ROOT, RAW, CODE, LINK] = ['#root', '#raw', 'code', 'a'].map((name) => USUAL_NAMES.indexOf(name))

/** By a name's number, whether it is a heading's. */
export const IS_HEADING: readonly boolean[] = USUAL_NAMES.map(isHeading)

/** By a name's number, whether its element has no end tag. */
export const IS_VOID: readonly boolean[] = USUAL_NAMES.map((name) => VOID.has(name))

/** By a character's code, the numbers of the names that start with it. */
export const BY_FIRST_LETTER: readonly (readonly number[])[] = Array.from({ length: 256 }, (_, code) =>
  USUAL_NAMES.flatMap((name, number) => (name.charCodeAt(0) === code ? number : [])),
)
