/** What a mark asks of the tree: attributes for the element before it, after it or around it, or one of the rest. */
type MarkKind = 'before' | 'after' | 'parent' | 'definition' | 'abbreviation' | 'headless'

/** A sign of punctuation that is taken out of the tree. Before a tag, it keeps the line from being read as a block of HTML. */
export const TEXT_START = '\u2E3C'

/** What all marks start with. */
export const MARK_START = '<!--kramdown:'

/** A comment that carries what CommonMark has no syntax for through the parser. */
export function markFor(kind: MarkKind, text = ''): string {
  return `${MARK_START}${kind}:${Buffer.from(text).toString('hex')}-->`
}

/** What a comment carries, if it is a mark. */
export function readMark(comment: string): { kind: MarkKind; text: string } | undefined {
  const [, kind, text] = /^kramdown:(\w+):(\w*)$/.exec(comment) ?? []
  return kind ? { kind: kind as MarkKind, text: Buffer.from(text!, 'hex').toString() } : undefined
}
