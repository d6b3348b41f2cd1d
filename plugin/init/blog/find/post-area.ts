import { outermost, type NodeSpot } from '../../../select/outline.js'
import { pageOf, type Choice } from './choose-mock-ups.js'
import { commentsIn, isArticle, isMargin, isMenu, pictureKindOf } from './landmarks.js'
import {
  childrenIn,
  commonAncestor,
  grown,
  hasOwnText,
  headingBefore,
  hintsOf,
  holds,
  isTag,
  partsIn,
} from './parts.js'
import { trailOf, wordsIn, type Part } from './parts.js'
import { AUTHOR, PAGE_NAME, POST_BOX, TAGS } from './phrases.js'
import { findRows, isDateline } from './teasers.js'

/** The parts of a post's mock-up that belong to the sample post, and not to the site. */
interface PostArea {
  roots: Part[]
  /** What lies in them, and is the site's or has rules already. */
  skipped: NodeSpot[]
  cover: Part | undefined
  /** What only the sample could show, such as its author's life. */
  leftovers: Part[]
}

/** Finds the sample post's area, apart from what is `taken`. */
export function findPostArea(choice: Choice, taken: readonly NodeSpot[]): PostArea {
  const { title, container, body } = choice.article
  const page = pageOf(choice.post)
  const start = body[0] ?? container
  const isCore = (part: Part): boolean => holds(part, title) || holds(part, container)
  const elsewhere = textsElsewhere(choice)
  const isOfSite = (part: Part): boolean => {
    if (isCore(part) || body.some((each) => holds(each, part))) return false
    const isInPost = trailOf(part).some((each) => isCore(each) && isArticle(each))
    if (isTag(part, /^(?:form|script)$/) || isMargin(part) || (isMenu(part) && !isInPost && !isCrumbs(part)))
      return true
    if (partsIn(part, 'form').length > 0 && wordsIn(part).length < 400) return true
    return !isInPost && !isTag(part, /^(?:a|span|li|time)$/) && elsewhere.has(keyOf(part))
  }
  const site = outermost(partsIn(page).filter((part) => trailOf(part).length > 0 && isOfSite(part)))
  const headings = taken.flatMap((each) => {
    const heading = each.node.type === 'element' && headingBefore(each as Part)
    return heading && (POST_BOX.test(wordsIn(heading)) || (!isCore(heading) && heading.order > start.order))
      ? heading
      : []
  })
  const skipped = [...taken, ...site, ...headings]
  const isFree = (part: Part): boolean => !skipped.some((each) => holds(each, part))
  const free = partsIn(page).filter((part) => trailOf(part).length > 0 && isFree(part))

  const shared = commonAncestor([title, container])
  const isPlain = (part: Part): boolean => !site.some((each) => holds(part, each) && !isTag(each, 'form'))
  const article = trailOf(shared).find(isArticle)
  const core = article ?? (trailOf(shared).length > 0 && isPlain(shared as Part) ? (shared as Part) : undefined)
  const top = core && (choice.post === choice.list ? core : grown(core, isPlain))
  const row = childrenIn(top?.parent ?? shared)
  const from = row.findIndex((each) => holds(each, title))
  const to = row.findIndex(
    (each, index) => index > row.findIndex((one) => holds(one, container)) && site.includes(each),
  )
  const main =
    top && choice.post === choice.list
      ? [top]
      : shared === container && !top
        ? [container]
        : row.slice(from, to < 0 ? undefined : to)

  // A byline, a breadcrumb or a banner may stand apart from the text.
  const isOwn = (part: Part): boolean =>
    hasOwnText(part) &&
    (wordsIn(part) === wordsIn(title) ||
      PAGE_NAME.test(wordsIn(part)) ||
      (part.order < start.order && (isDateline(part) || TAGS.test(hintsOf(part)) || AUTHOR.test(hintsOf(part)))))
  const boxes = free
    .filter(
      (part) => pictureKindOf(part) === 'portrait' || /\b(?:author (?:box|bio|card|info)|bio)\b/.test(hintsOf(part)),
    )
    .filter((part) => !body.some((each) => holds(each, part)))
    .map((part) =>
      grown(part, (each) => isBox(each, part) && !isCore(each) && !skipped.some((one) => holds(each, one))),
    )
  const leftovers = outermost(boxes.filter((box) => box.order > start.order && wordsIn(box).length > 60))
  const apart = [
    ...free.filter(isOwn),
    ...boxes.filter((box) => wordsIn(box) && !leftovers.some((each) => holds(each, box))),
  ]
  const roots = outermost([...main, ...apart].sort((a, b) => a.order - b.order))

  const covers = free.filter((part) => pictureKindOf(part) === 'cover' && part.order < start.order)
  const cover = covers.find((part) => roots.some((root) => holds(root, part))) ?? covers.at(-1)
  return { roots, skipped: [...skipped, ...leftovers], cover, leftovers }
}

/** Whether an element is no more than a portrait and the words beside it. */
function isBox(part: Part, portrait: Part): boolean {
  const inner = childrenIn(part).find((each) => holds(each, portrait))!
  return (
    (wordsIn(inner) === '' || wordsIn(inner) === wordsIn(part) || AUTHOR.test(hintsOf(part))) &&
    wordsIn(part).length < 900
  )
}

function isCrumbs(part: Part): boolean {
  return partsIn(part).some((each) => /breadcrumb/.test(hintsOf(each)))
}

function keyOf(part: Part): string {
  return `${part.node.tagName} ${wordsIn(part)}`
}

/** What the theme's other pages show outside their teasers. */
function textsElsewhere({ post, samplePosts, clues }: Choice): Set<string> {
  const others = clues.theme.mockUps.filter((each) => each !== post && !samplePosts.includes(each))
  return new Set(
    others.flatMap((mockUp) => {
      const cards = findRows(mockUp, clues, commentsIn(pageOf(mockUp))).flatMap((row) => row.map(({ card }) => card))
      const isApart = (part: Part): boolean => wordsIn(part) !== '' && !cards.some((card) => holds(card, part))
      return partsIn(pageOf(mockUp)).filter(isApart).map(keyOf)
    }),
  )
}
