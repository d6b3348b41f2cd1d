import type { RootContent } from 'hast'
import type { Content } from '../../tree/content.js'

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

/** What a dialect's built-in components are given beside the use. */
export interface BuiltInTools {
  /** The nodes of one line of Markdown, such as a caption. */
  inline(this: void, markdown: string): RootContent[]
  /** Reports a problem at the use. */
  warn(this: void, reason: string, hint: string, code?: string): void
}

/** A dialect's built-in components, by their names. */
export type BuiltIns = Readonly<
  Record<
    string,
    (use: UseIn<{ file: string; url: string; data: Record<string, unknown> }>, tools: BuiltInTools) => Content
  >
>

/** A use as it was found in a file. It is plain data, so that a worker can send it. */
export interface PlainUse extends Pick<UseIn<unknown>, 'name' | 'attrs' | 'args' | 'text'> {
  line: number
}

/** The same, with its place in the body's tree. */
export interface Call extends PlainUse {
  /** The numbers of the comments that stand in the tree for its two ends. They are one if it has no inside. */
  open: number
  close: number
  /** The ranks of the first and the last of the body's top nodes that it is in. */
  span: [first: number, last: number]
  /** An `alert` takes the rest of its quote. A `leaf` stands on a line of its own. */
  form: 'container' | 'leaf' | 'inline' | 'tag' | 'alert'
  isCallout: boolean
  /** Whether a dialect found it. Its generator read text and no tree, so its two ends may stand at any depth. */
  isForeign?: boolean | undefined
}
