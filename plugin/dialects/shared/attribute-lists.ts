import type { Element } from 'hast'
import { getAttr, withAttribute } from '../../tree/attributes.js'
import { parseArguments } from '../../body/components/arguments.js'

const ATTRIBUTE_NAME = /^[A-Za-z_:][\w:.-]*$/

/** Gives an element what stands between the braces of `{: #id .class name="value" }`. Classes add up, and the rest replace. */
export function applyAttributeList(element: Element, written: string): void {
  for (const [name, value] of Object.entries(parseArguments(written, false).attrs)) {
    const before = name === 'class' ? getAttr(element, name) : undefined
    if (ATTRIBUTE_NAME.test(name))
      element.properties = withAttribute(element, name, before ? `${before} ${value}` : value).properties
  }
}
