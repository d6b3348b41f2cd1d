import type { Element } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import { textIn } from '../../../body/headings.js'
import { withoutTokens } from '../../../body/translation/token-words.js'
import { contentsOf } from '../../shared/contents.js'
import { isRaw } from '../../shared/elements.js'
import { headingIdMaker } from './heading-ids.js'
import type { KramdownOptions } from './options.js'

/** Fills the list that `{:toc}` marks with links to the page's headings, and gives those their ids. */
export function fillTableOfContents(list: Element, elements: readonly Element[], options: KramdownOptions): void {
  const idFor = headingIdMaker(options)
  const headings = elements
    .filter((each) => /^h[1-6]$/.test(each.tagName) && !isRaw(each))
    .flatMap((heading) => {
      const [depth, text] = [Number(heading.tagName[1]), withoutTokens(textIn(heading))]
      const id = (heading.properties.id ??= idFor({ text, isRaw: false }))
      const isListed = id && options.tocLevels.includes(depth) && !/\bno_toc\b/.test(getAttr(heading, 'class') ?? '')
      return isListed ? { depth, text, id: String(id) } : []
    })
  list.children = contentsOf(headings, list.tagName, String((list.properties.id ??= 'markdown-toc')))[0]?.children ?? []
}
