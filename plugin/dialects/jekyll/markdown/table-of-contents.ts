import type { Element } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import { textIn } from '../../../body/headings.js'
import { withoutTokens } from '../../../body/translation/token-words.js'
import { headingIdMaker } from './heading-ids.js'
import type { KramdownOptions } from './options.js'

/** Fills the list that `{:toc}` marks with links to the page's headings, and gives those their ids. */
export function fillTableOfContents(list: Element, elements: readonly Element[], options: KramdownOptions): void {
  const make = (tagName: string, children: Element['children'], properties = {}): Element => ({
    type: 'element',
    tagName,
    properties,
    children,
    position: list.position,
  })
  const idFor = headingIdMaker(options)
  const open: { level: number; item: Element }[] = []
  list.children = []
  list.properties.id ??= 'markdown-toc'
  for (const heading of elements.filter(({ tagName }) => /^h[1-6]$/.test(tagName))) {
    const { start, end } = heading.position!
    // A node of raw HTML knows only where it starts.
    if (start.line === end.line && start.column === end.column) continue
    const text = withoutTokens(textIn(heading))
    const id = (heading.properties.id ??= idFor({ text, isRaw: false }))
    const level = Number(heading.tagName[1])
    if (!id || !options.tocLevels.includes(level) || /\bno_toc\b/.test(getAttr(heading, 'class') ?? '')) continue
    while (open.length > 0 && open.at(-1)!.level >= level) open.pop()
    const above = open.at(-1)?.item
    if (above?.children.length === 1) above.children.push(make(list.tagName, []))
    const item = make('li', [
      make('a', [{ type: 'text', value: text }], { href: `#${id}`, id: `${list.properties.id}-${id}` }),
    ])
    ;((above?.children[1] as Element | undefined) ?? list).children.push(item)
    open.push({ level, item })
  }
}
