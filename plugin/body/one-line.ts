import type { RootContent } from 'hast'
import { BodyNodes } from './body-nodes.js'
import { FlatTree } from './flat/flat-tree.js'
import { readHtml } from './read/read-html.js'
import type { Reading } from './read/reading.js'
import type { Render } from './read/render.js'

// A line that starts with a dash of this kind is a paragraph, whatever follows, and emphasis may start after it.
const LEAD = '\u2E3B'
const START = `<p>${LEAD}`

/** A text that Markdown reads as one paragraph. Its space is kept if it is part of a longer line. */
export function asOneLine(text: string, keepsSpace = false): string {
  const line = text.replace(/\s*\n\s*/g, ' ')
  return LEAD + (keepsSpace ? line + LEAD : line.trim())
}

/** The HTML of such a text, without the paragraph. */
export function withoutLead(reading: Reading): Reading {
  const { html, places } = reading
  const inner = html.startsWith(START) ? html.slice(START.length).replace(/\u2E3B?<\/p>\n/, '') : html
  const skipped = html.startsWith(START) ? START.length : 0
  return { ...reading, html: inner, places: places && { spans: [], at: (offset) => places.at(offset + skipped) } }
}

/** The nodes of one line of Markdown. */
export function lineNodesOf(text: string, render: Render): RootContent[] {
  const flat = readHtml(withoutLead(render({ text: asOneLine(text), linesBefore: 0 })))
  return new BodyNodes(new FlatTree(flat), { kind: 'code' }).root().children
}
