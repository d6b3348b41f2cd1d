import type { Root, RootContent } from 'hast'

// A line that starts with a dash of this kind is a paragraph, whatever follows, and emphasis may start after it.
const LEAD = '\u2E3B'

/** A text that Markdown reads as one paragraph. */
export function asOneLine(text: string): string {
  return LEAD + text.trim().replace(/\s*\n\s*/g, ' ')
}

/** What that paragraph holds. */
export function insideLine({ children: [paragraph, ...rest] }: Root): RootContent[] {
  const [first, ...others] = paragraph?.type === 'element' ? paragraph.children : []
  const value = first?.type === 'text' ? first.value.slice(LEAD.length) : ''
  return [...(value ? [{ type: 'text', value } as const] : []), ...others, ...rest.slice(0, -1)]
}
