import { join } from 'node:path'
import type { Root } from 'hast'
import { textIfThere } from '../../files/if-there.js'
import { pathWithin } from '../../files/paths.js'
import { STATE_FOLDER, writeState } from '../../output/folder/state-folder.js'
import { elementsFrom, outline } from '../../select/outline.js'
import { namesIn } from '../../select/suggest-selector.js'

const written = new WeakSet<Root>()

/** Writes a declaration of each layout's ids and classes, if the project's tsconfig.json looks for them. */
export function writeLayoutTypes(root: string, layouts: ReadonlyMap<string, Root>): void {
  const fresh = [...layouts].filter(([, tree]) => !written.has(tree))
  if (fresh.length === 0 || !textIfThere(join(root, 'tsconfig.json'))?.includes(`${STATE_FOLDER}/types`)) return
  for (const [file, tree] of fresh) {
    written.add(tree)
    const inner = pathWithin(root, file)
    if (!inner) continue
    const names = namesIn(elementsFrom([outline(tree)])).filter((name) => /^[.#]/.test(name))
    const union =
      names
        .sort()
        .map((name) => `\n  | ${JSON.stringify(name)}`)
        .join('') || 'never'
    const text = `// Written by Creasework from ${inner}.\ndeclare const layout: import('creasework').Layout<${union}\n>\nexport default layout\n`
    writeState(root, `types/${inner.replace(/\.(\w+)$/, '.d.$1.ts')}`, text)
  }
}
