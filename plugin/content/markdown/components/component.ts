import type { RootContent } from 'hast'
import type { Content } from '../../../tree/content.js'

/** One use of a component in an entry. */
export interface UseIn<Entry> {
  /** The component's name. */
  name: string
  /** The named arguments and the positional ones. */
  attrs: Record<string, string>
  args: string[]
  /** The Markdown inside, with the components in that already run. */
  children: RootContent[]
  /** The same as it was typed. */
  text: string
  entry: Entry
}

/** Components by their names. */
export type ComponentsFor<Entry> = Readonly<Record<string, (use: UseIn<Entry>) => Content>>

/** A use as it was found in a file. It is plain data, so that a worker can send it. */
export interface Call extends Pick<UseIn<unknown>, 'name' | 'attrs' | 'args' | 'text'> {
  /** The numbers of the comments that stand in the tree for its two ends. They are one if it has no inside. */
  open: number
  close: number
  /** The ranks of the first and the last of the body's top nodes that it is in. */
  span: [first: number, last: number]
  line: number
  /** An `alert` takes the rest of its quote. A `leaf` stands on a line of its own. */
  form: 'container' | 'leaf' | 'inline' | 'tag' | 'alert'
  isCallout: boolean
}

/** The number of a comment that stands for an end of a call, if it is one. */
export function numberOfMark(comment: string): number | undefined {
  return comment.startsWith('cw:') ? Number.parseInt(comment.slice('cw:'.length), 10) : undefined
}
