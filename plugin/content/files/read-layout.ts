import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Root } from 'hast'
import { parseMarkup } from '../../tree/html/parse-html.js'
import { currentProject } from '../project.js'
import { readText } from './read-text.js'

const parsed = new Map<string, { text: string; tree: Root }>()

/** A mock-up as a tree: what importing it gives, without Vite. A relative path starts at the project's root. */
export function readLayout(file: string | URL): Root {
  const project = currentProject()
  const path = file instanceof URL || file.startsWith('file:') ? fileURLToPath(file) : resolve(project.root, file)
  const text = project.remember(path, 'text', () => readText({ file: path, isMarkup: true }))
  // The same tree comes back while the text is the same, and with it all that was matched and written for it.
  if (parsed.get(path)?.text !== text)
    parsed.set(path, { text, tree: parseMarkup(text, { kind: 'layout', file: path }) })
  const { tree } = parsed.get(path)!
  project.layouts.set(path, tree)
  return tree
}
