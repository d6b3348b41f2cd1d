import type { Element, ElementContent, Root } from 'hast'

/** HTML puts the names of tags and attributes in lower case, and a template's filter may do so to any text. */
const LOWERED = /[Cc]w(?:call|end)(\d+)x/g

/** Whether a text has the word for a use in lower case. */
export function holdsLoweredToken(text: string): boolean {
  return text.search(LOWERED) >= 0
}

/**
 * Spells such words right again. A tag with one in its name becomes text. An attribute with one in its name is left out, and
 * `onLost` gets the number of its use.
 */
export function restoreTokens(parent: Root | Element, onLost: (use: number) => void): void {
  parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent[] => {
    if (node.type !== 'element') return ['value' in node ? { ...node, value: restored(node.value) } : node]
    restoreTokens(node.content ?? node, onLost)
    for (const [name, value] of Object.entries(node.properties)) {
      const lost = [...name.toLowerCase().matchAll(LOWERED)]
      for (const [, number] of lost) onLost(Number(number))
      if (lost.length > 0) delete node.properties[name]
      else if (typeof value === 'string') node.properties[name] = restored(value)
      else if (Array.isArray(value)) node.properties[name] = value.map((each) => restored(String(each)))
    }
    if (!holdsLoweredToken(node.tagName)) return [node]
    return [{ type: 'text', value: `<${restored(node.tagName)}>` }, ...node.children]
  })
}

function restored(text: string): string {
  return text.replace(LOWERED, (word) => word.toUpperCase())
}
