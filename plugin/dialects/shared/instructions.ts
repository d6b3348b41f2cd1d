import type { RootContent } from 'hast'

/**
 * What an instruction asks of the tree: attributes for the element before it, after it or around it; a name for some
 * attributes; one abbreviation or all; a table with no head; or a mere gap in a word.
 */
type Kind = 'before' | 'after' | 'around' | 'definition' | 'abbreviation' | 'abbreviations' | 'headless' | 'gap'

/** A comment that carries what CommonMark has no syntax for through the parser, to a mender. */
export function instruction(kind: Kind, text = ''): string {
  return `<!--dialect:${kind}:${Buffer.from(text).toString('hex')}-->`
}

/** Whether a text has such a comment. */
export function hasInstruction(text: string): boolean {
  return text.includes('<!--dialect:')
}

/** What a node carries, if it is such a comment. */
export function instructionOf(node: RootContent | undefined): { kind: Kind; text: string } | undefined {
  const found = node?.type === 'comment' && /^dialect:(\w+):([\da-f]*)$/.exec(node.value)
  return found ? { kind: found[1] as Kind, text: Buffer.from(found[2]!, 'hex').toString() } : undefined
}
