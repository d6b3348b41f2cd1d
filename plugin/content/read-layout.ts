import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Root } from 'hast'
import { currentProject } from './project.js'
import { parseLayout } from '../files/layout-versions.js'
import { readText } from '../files/read-text.js'

/**
 * A mock-up as a tree: what importing it gives, without Vite. A relative path starts at the project's root.
 * @example textOf(pipe(readLayout('layouts/page.html'), at('h1'))) // → 'A title'
 */
export function readLayout(file: string | URL): Root {
  const project = currentProject()
  const path = file instanceof URL || file.startsWith('file:') ? fileURLToPath(file) : resolve(project.root, file)
  const text = project.remember(path, 'text', () => readText({ file: path, isMarkup: true }))
  const tree = parseLayout(path, text)
  project.layouts.set(path, tree)
  return tree
}
