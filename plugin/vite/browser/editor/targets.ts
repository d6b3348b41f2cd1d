import type { PartName } from '../../../edit/page-parts.js'
import type { PageNote } from '../page-notes.js'

/** The attribute of the elements that have words or a picture, while editing is on. */
export const EDITABLE = 'creasework-editable'

/** A part of an element on the page. A text has the range of its words, unless a script has changed them. */
export interface Target {
  element: Element
  note: PageNote
  part: PartName
  range?: Range | undefined
  /** The place in its words that was pointed at. */
  offset?: number | undefined
}

/** The texts of an element, as the server has them, each with where it stands now. */
export function textsIn(element: Element, note: PageNote): Target[] {
  const nodes = [...element.childNodes].filter((node) => node instanceof Text)
  let [index, from] = [0, 0]
  return (note.texts ?? []).map((text, part) => {
    const words = text.trim()
    const found = nodes.findIndex(({ data }, at) => at >= index && data.includes(words, at === index ? from : 0))
    if (found < 0) return { element, note, part }
    const start = nodes[found]!.data.indexOf(words, found === index ? from : 0)
    ;[index, from] = [found, start + words.length]
    const range = new Range()
    range.setStart(nodes[found]!, start)
    range.setEnd(nodes[found]!, from)
    return { element, note, part, range }
  })
}

/** What a click at a point means. A theme may lay a link or a shade over its words and pictures, so all that lies there counts. */
export function targetAt(
  x: number,
  y: number,
  clicked: Element,
  notes: ReadonlyMap<Element, PageNote>,
): Target | undefined {
  // Such as the label that floats over a field.
  const isUnclickable = (each: Element): boolean =>
    getComputedStyle(each).pointerEvents === 'none' &&
    each.checkVisibility({ opacityProperty: true, visibilityProperty: true })
  const unclickable = [...notes].flatMap(([each, { texts }]) => (texts && isUnclickable(each) ? each : []))
  const stack = [...new Set([...unclickable, clicked, ...document.elementsFromPoint(x, y)])].filter((each) =>
    notes.has(each),
  )
  const distance = ({ range }: Target): number =>
    Math.min(
      ...Array.from(range?.getClientRects() ?? [], (box) =>
        Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom)),
      ),
    )
  const nearest = (element: Element): Target | undefined =>
    textsIn(element, notes.get(element)!).sort((a, b) => distance(a) - distance(b) || 0)[0]
  for (const element of stack) {
    if (element.localName === 'img') return { element, note: notes.get(element)!, part: 'src' }
    const text = nearest(element)
    if (!text || distance(text) > 0) continue
    const caret = document.caretPositionFromPoint?.(x, y)
    return {
      ...text,
      offset: caret?.offsetNode === text.range!.startContainer ? caret.offset - text.range!.startOffset : 0,
    }
  }
  if (!notes.has(clicked)) return undefined
  // Beside the words of a heading or a button, which may stand in an element of their own.
  const inner = [...clicked.querySelectorAll('*')].filter((each) => notes.get(each)?.texts)
  return nearest(clicked) ?? (inner.length === 1 ? nearest(inner[0]!) : undefined)
}

/** What Enter on an element means. */
export function firstTargetOf(focused: Element, notes: ReadonlyMap<Element, PageNote>): Target | undefined {
  const element = [focused, ...focused.querySelectorAll('*')].find(
    (each) => notes.get(each)?.texts ?? (each.localName === 'img' && notes.has(each)),
  )
  const note = element && notes.get(element)!
  return note && (element.localName === 'img' ? { element, note, part: 'src' } : textsIn(element, note)[0])
}

/** Lets the keyboard reach all that can be edited. The mark says whether the element had a `tabindex` of ours. */
export function markEditable(notes: ReadonlyMap<Element, PageNote>): void {
  const editable = new Set(
    [...notes].flatMap(([element, { texts }]) =>
      (texts || element.localName === 'img') && document.body.contains(element) ? element : [],
    ),
  )
  for (const element of document.querySelectorAll(`[${EDITABLE}]`)) {
    if (editable.delete(element)) continue
    if (element.getAttribute(EDITABLE)) element.removeAttribute('tabindex')
    element.removeAttribute(EDITABLE)
  }
  for (const element of editable) {
    const needsStop = !element.matches('[tabindex], a[href], button, summary, textarea, option, pre *')
    element.setAttribute(EDITABLE, needsStop ? 'stop' : '')
    if (needsStop) element.setAttribute('tabindex', '0')
  }
}
