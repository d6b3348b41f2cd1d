import { outermost, type NodeSpot } from '../../../select/outline.js'
import { getAttr } from '../../../tree/attributes.js'
import { MONTH_OF_YEAR } from './dates.js'
import { isMargin, isMenu, sectionOf } from './landmarks.js'
import { childrenIn, groupsOf, headingBefore, hintsOf, holds, isTag, partsIn, trailOf, wordsIn } from './parts.js'
import { wrapped, type Part } from './parts.js'

/** The boxes of a sidebar that sum up the sample posts. */
export interface Widgets {
  /** The items of each list of all tags or categories, and what goes with it if there are none. */
  tagLists: { items: Part[]; box: Part[] }[]
  /** Archives by month and calendars, for which the site has no pages. */
  archives: Part[]
}

const ALL_TAGS = /^(?:(?:popular|post|blog|all|top) )?(?:tags?|cat[ae]gor(?:y|ies)|topics)(?: clouds?)?\W*$/i

/** Finds the widgets outside what is `taken`. On a post's page, tags that are in no margin are the post's own. */
export function findWidgets(page: NodeSpot, taken: readonly NodeSpot[], isOfPost = false): Widgets {
  const isFree = (part: Part): boolean => !taken.some((each) => holds(each, part) || holds(part, each))
  const links = partsIn(page, 'a').filter((link) => isFree(link) && !/^https?:/.test(getAttr(link.node, 'href') ?? ''))
  const items = links.map((link) => (isTag(link.parent!, 'li') ? (link.parent as Part) : link))
  const lists = groupsOf(items, (item) => item.parent).filter((list) => list.length > 1)
  const boxOf = (item: Part): Part[] => {
    const heading = headingBefore(item)
    const section = heading ? sectionOf(heading) : []
    return section.some((each) => holds(each, item)) && section.every(isFree) ? section : [wrapped(item.parent as Part)]
  }
  const isOfTags = (item: Part): boolean => {
    const opener = childrenIn(item.parent!.parent!)[0]!
    const name = isTag(opener, 'a') && !holds(item.parent!, opener) ? opener : headingBefore(item)
    return (
      ALL_TAGS.test(name ? wordsIn(name) : '') || trailOf(item).some((each) => /\btag ?cloud\b/.test(hintsOf(each)))
    )
  }
  const isAway = (item: Part): boolean =>
    trailOf(item).some((each) => isMargin(each) || isMenu(each) || /cloud|widget/.test(hintsOf(each))) ||
    /^categories/i.test(wordsIn(headingBefore(item) ?? item))
  const months = lists.filter((list) => list.every((item) => MONTH_OF_YEAR.test(wordsIn(item))))
  const calendars = partsIn(page).filter(
    (part) => /\bcalendar\b/.test(hintsOf(part)) && partsIn(part, 'table').length > 0,
  )
  return {
    tagLists: lists
      .filter(([item]) => isOfTags(item!) && trailOf(item!).length > 1 && (!isOfPost || isAway(item!)))
      .map((list) => ({
        items: list,
        box: trailOf(list[0]!)
          .slice(2, 3)
          .filter((each) => isTag(each, 'li')),
      }))
      .map(({ items: list, box }) => ({ items: list, box: box.length > 0 ? box : boxOf(list[0]!) })),
    archives: [...months.flatMap(([item]) => boxOf(item!)), ...outermost(calendars.filter(isFree))],
  }
}
