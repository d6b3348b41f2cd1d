import { holdsElement } from '../../../select/outline.js'
import { getAttr } from '../../../tree/attributes.js'
import { quote } from '../../code/literals.js'
import { pictureAttributeOf, pictureKindOf } from '../find/landmarks.js'
import { best, childrenIn, groupsOf, hasOwnText, hintsOf, holds, isInline, isTag, partsIn } from '../find/parts.js'
import { signatureOf, textsIn, trailOf, type Part } from '../find/parts.js'
import { SHARING } from '../find/phrases.js'
import { readPieces, type Field, type Piece, type Sample } from '../find/pieces.js'
import { Fields, isField, isOptional } from './fields.js'
import type { Helpers } from './helpers.js'
import { repeatCode, RuleList } from './rule-list.js'

/** Whose fields a sample is to show, and where its rules go. */
interface Binding {
  /** The post's variable. */
  post: string
  rules: RuleList
  helpers: Helpers
  /** The picture that is the cover, if not the first. */
  cover?: Part | undefined
  /** For a page that is no post: only its title is filled. */
  isBare?: boolean
}

/** Adds the rules that make a sample show a real post, and nothing of itself. It gives the fields that it has. */
export function bindSample(sample: Sample, { post, rules, helpers, isBare, ...given }: Binding): Set<Field | 'cover'> {
  const isSkipped = (part: Part): boolean => sample.skipped.some((each) => holds(each, part))
  const pieces = readPieces(sample)
  if (isBare) for (const piece of pieces) if (isOptional(piece.role)) piece.role = 'filler'
  const tags = tagItems(pieces, sample)
  const fields = new Fields(post, pieces, helpers, isBare ? "page.tag?.name ?? 'Posts'" : undefined)
  const pictures = sample.roots
    .flatMap((root) => partsIn(root))
    .filter((each) => pictureKindOf(each) && !isSkipped(each))
  const cover = sample.body ? given.cover : pictures.find((each) => pictureKindOf(each) === 'cover')
  const strays = pictures.filter((each) => each !== cover && isTag(each, 'img') && pictureKindOf(each) !== 'icon')
  const fixed = [...sample.skipped, ...(cover ? [cover] : []), ...(sample.body ? [] : sample.roots)]

  const visit = (part: Part, known: Field | undefined): void => {
    if (isSkipped(part)) return
    const inside = fields.within(part)
    const roles = new Set(inside.map(({ role }) => role).filter((role) => role !== 'label'))
    const [only, other] = [...roles].filter((role) => role !== 'filler')
    const isFixed = fixed.some((each) => holds(part, each))
    const hasStray = strays.some((each) => holds(part, each)) || partsIn(part, /^(?:iframe|video|audio)$/).length > 0
    if (!isFixed && !only && (roles.size > 0 || hasStray)) return rules.add(part, 'remove()')
    if (tags.includes(part) && isList(tags)) return part === tags[0] ? bindTags(tags, fields, rules) : undefined
    if (!isFixed && only && !other && isOptional(only) && only !== known)
      rules.add(part, fields.removeWithout((known = only)))
    bindAttributes(part, only && !other ? only : undefined, sample, post, rules)

    const own = inside.filter(({ spot }) => spot.parent === part)
    const first = inside.find(({ role }) => role === only)
    const isWhole = first && isField(first.role) && inside.every(({ role }) => role === only) && !isFixed
    const isProse = only !== 'date' && only !== 'tags'
    if (
      isWhole &&
      (own.length > 0 || (isProse && childrenIn(part).filter((each) => textsIn(each).length).length > 1))
    ) {
      const hasIcon = childrenIn(part).length > 0 && textsIn(part).length === 1 && !hasStray
      return rules.add(part, `${hasIcon ? 'setText' : 'content'}(${fields.valueOf(first)})`)
    }
    const changes =
      own.some(({ role }) => role !== 'label' && role !== 'kept') ||
      (own.length > 0 && (roles.size > 1 || only === 'tags'))
    if (changes && childrenIn(part).every(isInline) && !fixed.some((each) => each !== part && holds(part, each))) {
      const hasIcon = partsIn(part, 'svg').length > 0 && textsIn(part).length === 1
      return rules.add(part, `${hasIcon ? 'setText' : 'content'}(${fields.lineCode(part, known)})`)
    }
    if (changes) rules.add(part, 'dropText')
    for (const child of childrenIn(part)) {
      const next = isLabel(child) && inside.find(({ spot, role }) => spot.order > child.last && role !== 'label')
      if (next && next.role === 'filler' && roles.size > 1) rules.add(child, 'remove()')
      else if (next && isOptional(next.role) && next.role !== known) rules.add(child, fields.removeWithout(next.role))
      visit(child, known)
    }
  }
  const isLabel = (part: Part): boolean =>
    fields.within(part).length > 0 && fields.within(part).every(({ role }) => role === 'label')

  for (const root of sample.roots) visit(root, undefined)
  if (cover && !isBare) bindCover(cover, post, rules)
  return new Set([...pieces.map(({ role }) => role).filter(isField), ...(cover ? (['cover'] as const) : [])])
}

function bindAttributes(
  part: Part,
  role: Piece['role'] | undefined,
  sample: Sample,
  post: string,
  rules: RuleList,
): void {
  const has = (name: string): boolean => getAttr(part.node, name) !== undefined
  if (has('datetime')) rules.add(part, `setAttr('datetime', ${post}.date)`)
  if (
    trailOf(part)
      .slice(0, 3)
      .some((each) => SHARING.test(hintsOf(each)))
  )
    return
  const isOwnLink = isTag(part, 'a') && (!sample.body || role === 'title' || role === 'date' || !role)
  if (isTag(part, 'a') && role === 'author') rules.add(part, "removeAttr('href')")
  else if (isOwnLink && (!sample.body || role || partsIn(part, 'img').length > 0))
    rules.add(part, `setAttr('href', ${post}.url)`)
  // An id would be there once for each copy, and the others may quote the sample.
  const stale = ['title', 'aria-label', 'aria-labelledby', 'data-title', ...(sample.body ? [] : ['id'])].filter(has)
  if (stale.length > 0 && (role || !sample.body)) rules.add(part, `removeAttr(${stale.map(quote).join(', ')})`)
}

function bindCover(cover: Part, post: string, rules: RuleList): void {
  const [name, url] = [pictureAttributeOf(cover)!, `coverOf(${post})`]
  if (name === 'style') rules.add(cover, `setBackground(${url})`)
  else if (name !== 'src') rules.add(cover, `setAttr(${quote(name)}, ${url})`)
  else rules.add(cover, `setPicture(${url})`, ...(getAttr(cover.node, 'alt') ? ["setAttr('alt', '')"] : []))
  const sources = childrenIn(cover.parent!).filter((each) => isTag(each, 'source'))
  rules.add(sources, `${url} !== undefined && remove()`)
}

/** The elements that show one tag each. Where tags stand in several places, the others become filler. */
function tagItems(pieces: readonly Piece[], { roots }: Sample): Part[] {
  const all = pieces.filter(({ role }) => role === 'tags')
  const itemOf = (piece: Piece): Part => {
    const trail = trailOf(piece.spot).filter(
      (part) =>
        !roots.includes(part) &&
        pieces.every((each) => each === piece || each.role === 'label' || !holds(part, each.spot)),
    )
    const hasPeer = (part: Part): boolean =>
      childrenIn(part.parent!).some(
        (each) => each !== part && signatureOf(each) === signatureOf(part) && all.some(({ spot }) => holds(each, spot)),
      )
    const item =
      trail.find(hasPeer) ?? trail.find((each) => isTag(each, 'li')) ?? trail.find((each) => isTag(each, 'a'))
    return item ?? (piece.spot.parent as Part)
  }
  const groups = groupsOf(all, (piece) => itemOf(piece).parent)
  const chosen = best(
    groups,
    (group) => group.length + Number(/\btag/.test(trailOf(group[0]!.spot).slice(0, 3).map(hintsOf).join())),
  )
  for (const piece of all) if (!chosen!.includes(piece)) piece.role = 'filler'
  return [...new Set(chosen?.map(itemOf))]
}

function isList([first, second]: readonly Part[]): boolean {
  const hasLink = partsIn(first!, 'a').length > 0
  return second !== undefined || (hasLink && textsIn(first!).length === 1 && !hasOwnText(first!.parent!))
}

function bindTags(items: readonly Part[], fields: Fields, rules: RuleList): void {
  const [first] = items as [Part]
  const inner = new RuleList(first)
  const holder = fields.within(first).find(({ role }) => role === 'tags')!.spot.parent as Part
  const link = partsIn(first, 'a').find((each) => holds(each, holder))
  const isInLink = trailOf(first).some((each) => isTag(each, 'a'))
  const words = link || isInLink ? 'tag.name' : "h('a', { href: tag.url, style: 'color: inherit' }, tag.name)"
  inner.add(holder, `${holder.children.some(holdsElement) ? 'setText' : 'content'}(${words})`)
  if (link) inner.add(link, "setAttr('href', tag.url)")
  const hasComma = holder !== first && first.children.some((each) => fields.within(each)[0]?.text.trim() === ',')
  if (hasComma) inner.add(first, `tag === tagsOf(${fields.post}).at(-1) && replaceText(/,\\s*$/, '')`)
  if (items.length === 1 && isInline(first)) inner.add(first, "after(' ')")
  rules.add(items, repeatCode(`tagsOf(${fields.post})`, 'tag', inner.code()))
}
