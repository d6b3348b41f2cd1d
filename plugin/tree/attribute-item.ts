import type { Element } from 'hast'
import { getAttr } from './attributes.js'
import type { AttributeItem } from './content.js'
import { isXml, splitName } from './xml/namespaces.js'

/** An element's attribute as an item, if it has one of that name. */
export function attributeItem(element: Element, name: string): AttributeItem | undefined {
  const value = getAttr(element, name)
  if (value === undefined) return undefined
  if (!isXml(element)) return { type: 'attribute', name, value }
  const [prefix] = splitName(name)
  return { type: 'attribute', name, value, namespace: (prefix && element.data!.namespaces![prefix]) || '' }
}
