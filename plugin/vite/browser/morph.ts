import { Idiomorph } from 'idiomorph'
import { pairAll, pairChildren } from './pair.js'

/**
 * Brings an element up to date, given what the server wrote for it before and writes now. Only what differs between
 * those two is touched, so what the visitor and the page's scripts did to the rest stays.
 */
export function morph(live: Element, before: Element, after: Element): void {
  if (isSame(before, after)) return
  copyChangedAttributes(live, before, after)
  if (live instanceof HTMLTemplateElement) live.innerHTML = after.innerHTML
  else if (!haveSameShape(before, after)) morphChildren(live, before, after)
  else {
    const twins = new Map(Array.from(before.children, (child, index) => [child, after.children[index]!]))
    for (const [child, old] of pairChildren(live, before)) morph(child, old, twins.get(old)!)
  }
}

/** `isEqualNode` would not look into a template. */
function isSame(one: Element, other: Element): boolean {
  return one.outerHTML === other.outerHTML
}

function haveSameShape(before: Element, after: Element): boolean {
  const isLike = (one: Node, other: Node): boolean =>
    one.nodeName === other.nodeName &&
    one.nodeValue === other.nodeValue &&
    (one as Element).id === (other as Element).id
  return (
    before.childNodes.length === after.childNodes.length &&
    [...before.childNodes].every((child, index) => isLike(child, after.childNodes[index]!))
  )
}

function copyChangedAttributes(live: Element, before: Element, after: Element): void {
  const scriptsOwn = [...live.classList].filter((name) => !before.classList.contains(name))
  for (const name of new Set([...before.getAttributeNames(), ...after.getAttributeNames()])) {
    if (before.getAttribute(name) === after.getAttribute(name)) continue
    const attribute = after.getAttributeNode(name)
    // As a node, since `setAttribute` refuses a name such as `@click`.
    if (attribute) live.setAttributeNode(attribute.cloneNode() as Attr)
    else live.removeAttribute(name)
    if (name === 'class' && scriptsOwn.length > 0) live.classList.add(...scriptsOwn)
  }
}

function morphChildren(live: Element, before: Element, after: Element): void {
  const written = pairAll(live, before)
  const fresh = after.cloneNode(true) as Element
  // Idiomorph matches by id, then by tag. An unchanged element is lent an id, so a new sibling cannot take its state.
  const lent = lendIds(live, fresh, written)
  Idiomorph.morph(live, [...fresh.childNodes], {
    morphStyle: 'innerHTML',
    callbacks: {
      beforeNodeMorphed(node: Node, next: Node) {
        const old = written.get(node)
        if (!old || !(next instanceof Element)) return true
        if (lent.has(next)) next.removeAttribute('id')
        morph(node as Element, old, next)
        return false
      },
      beforeNodeRemoved: (node: Node) => written.has(node) || !(node instanceof Element),
    },
  })
  for (const element of lent) element.removeAttribute('id')
}

function lendIds(live: Element, fresh: Element, written: Map<Node, Element>): Set<Element> {
  const lent = new Set<Element>()
  const unclaimed = [...live.children].filter((child) => !child.id && written.has(child))
  for (const next of fresh.children) {
    const index = unclaimed.findIndex((child) => isSame(written.get(child)!, next))
    if (index < 0) continue
    const [child] = unclaimed.splice(index, 1) as [Element]
    child.id = next.id = `creasework-${lent.size}`
    lent.add(child).add(next)
  }
  return lent
}
