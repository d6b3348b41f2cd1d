import type { Element, Nodes } from 'hast'
import type { NodeSpot } from '../../../select/outline.js'
import { isMatch } from '../../../select/selector.js'
import { classesOf } from '../../../tree/attributes.js'
import { textOf } from '../../../tree/text-of.js'
import { js } from '../../plan/js.js'
import { landmarkOf } from '../frame.js'
import { childrenIn, hintsOf, isTag, itemOf, partsIn, trailOf, type Part } from './parts.js'
import type { RuleList } from './rule-list.js'
import type { MockUp, Theme } from './theme.js'

/** What only a screen reader is given. */
export const FOR_SCREEN_READERS = '.sr-only, .visually-hidden'
const CURRENT = /^[\w-]*(?:(?<!in|inter|attr)active|current|selected)[\w-]*$/i

/** How the menus in some part of a theme's pages say where the reader is. */
export class Marks {
  /** The classes of a current link or item, and of one that leads to the current link, by the place that it has. */
  private readonly classes = new Map<string, string>()
  /** The page that each mock-up's menus mark, where that is not its own. A post's page often marks the blog's. */
  readonly elsewhere: Map<MockUp, MockUp> = new Map()

  constructor(
    private readonly theme: Theme,
    copies: Iterable<[MockUp, NodeSpot]>,
  ) {
    for (const [mockUp, root] of copies)
      for (const part of partsIn(root, /^(?:a|li)$/)) {
        const marks = classesOf(part.node).filter((name) => isMark(name, part.node))
        if (marks.length === 0 || !this.isInMenu(part, mockUp)) continue
        const [target] = this.targetsIn(itemOf(part), mockUp)
        if (!target) continue
        this.classes.set(placeOf(part), marks.join(' '))
        if (opensMenu(part)) this.classes.set(`${placeOf(part)} opens`, marks.join(' '))
        else if (!this.targetsIn(itemOf(part).parent!, mockUp).includes(mockUp)) this.elsewhere.set(mockUp, target)
      }
  }

  /** Whether `markCurrent` sees to an element's marks. */
  has(part: Part): boolean {
    return this.classes.has(placeOf(part))
  }

  /** Whether an element is one of several links or items, of which some lead to pages. */
  isInMenu(part: Part, mockUp: MockUp): boolean {
    const row = itemOf(part).parent!
    const isOther = (each: Part): boolean => /breadcrumb|pag(?:er|ination)|brand|logo/.test(hintsOf(each))
    const isRow = childrenIn(row).filter((each) => isTag(each, /^(?:a|li)$/)).length > 1 && !isTag(row, 'p')
    return isRow && !trailOf(part).slice(0, 4).some(isOther) && this.targetsIn(row, mockUp).length > 0
  }

  /** Adds the rules that mark those of some elements that are a menu's. Each link gets one, though the theme marks none. */
  addTo(rules: RuleList, parts: Part[], mockUp: MockUp): void {
    for (const part of parts.filter((each) => isTag(each, /^(?:a|li)$/))) {
      const [own, opener] = ['', ' opens'].map((more) => this.classes.get(placeOf(part) + more))
      const isInNav = (): boolean => trailOf(part).some(({ node }) => landmarkOf(node) === 'nav')
      const isPlain = isTag(part, 'a') && !this.has(itemOf(part)) && isInNav()
      if (!(own || isPlain) || !this.isInMenu(part, mockUp)) continue
      rules.add(part, own ? js`markCurrent(url, ${own})` : js`markCurrent(url)`)
      rules.remove(...partsIn(part).filter(({ node }) => isCue(node)))
      if (!opener || !opensMenu(part)) continue
      const step = isTag(part, 'li') ? js`addClass(${opener})` : js`within([[':scope > a', addClass(${opener})]])`
      rules.add(itemOf(part), js`when(holdsCurrent, ${step})`)
    }
  }

  private targetsIn(spot: NodeSpot, mockUp: MockUp): MockUp[] {
    const links = partsIn(spot, 'a').filter(({ node }) => !/#./.test(String(node.properties.href)))
    return links.flatMap((link) => this.theme.targetOf(link, mockUp) ?? [])
  }
}

/** Whether a class is one with which a menu marks where the reader is. */
export function isMark(name: string, { tagName }: Element): boolean {
  return (tagName === 'a' || tagName === 'li') && CURRENT.test(name)
}

/** Whether a node is the word "current" for screen readers, which `aria-current` says too. */
export function isCue(node: Nodes): boolean {
  return isMatch(node, FOR_SCREEN_READERS) && /^\W*current\W*$/i.test(textOf(node))
}

function opensMenu(part: Part): boolean {
  return partsIn(itemOf(part), 'a').length > 1
}

function placeOf(part: Part): string {
  const [, row] = trailOf(itemOf(part))
  return `${part.node.tagName} in ${row?.node.tagName}.${row && classesOf(row.node)[0]}`
}
