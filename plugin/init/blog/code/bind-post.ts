import { holdsElement, type NodeSpot } from '../../../select/outline.js'
import { getAttr } from '../../../tree/attributes.js'
import type { MockUp } from '../../theme/theme.js'
import { pageOf, type Choice } from '../find/choose-mock-ups.js'
import { findNeighbours } from '../find/pager.js'
import { best, isTag, partsIn, textsIn, valueOf, wordsIn, type Part } from '../find/parts.js'
import { findPostArea } from '../find/post-area.js'
import { bindSample } from './bind-sample.js'
import { FITS_TEXT, type Helpers } from './helpers.js'
import { repeatCode, RuleList } from './rule-list.js'

/** The links from a post to its neighbours, each with its rules. They must be known before teasers are sought. */
export function bindNeighbours(
  { post, article }: Choice,
  taken: NodeSpot[],
  rules: RuleList,
  helpers: Helpers,
  isBare: boolean,
): Part[] {
  const found = findNeighbours(pageOf(post), article.title, taken)
  return Object.entries(found).flatMap(([name, root]: [string, Part | undefined]) => {
    if (!root) return []
    const texts = textsIn(root).filter(
      (each) => !/^\W*(?:(?:prev\w*|next|older|newer)(?: \w+)?)?\W*$/i.test(valueOf(each)),
    )
    const longest = best(texts, (each) => wordsIn(each).length)
    const inner = new RuleList(root)
    bindSample({ roots: [root], title: longest, skipped: [] }, { post: name, rules: inner, helpers })
    rules.add(root, isBare ? 'remove()' : repeatCode(`${name}Than(post)`, name, inner.code()))
    return root
  })
}

/** Adds the rules for a post's own parts. `taken` have rules already. It gives the fields that the mock-up shows. */
export function bindPost(
  choice: Choice,
  taken: readonly NodeSpot[],
  rules: RuleList,
  helpers: Helpers,
  /** For a list in the post's design: the code of what takes the place of its text. */
  listCode?: string,
): Set<string> {
  const { title, container, body } = choice.article
  const { roots, skipped, cover, leftovers } = findPostArea(choice, taken)
  const sample = { roots, title, skipped: [...skipped, ...body], body: body[0] ?? container }
  const fields = bindSample(sample, {
    post: listCode ? 'page' : 'post',
    rules,
    helpers,
    cover,
    isBare: listCode !== undefined,
  })
  for (const part of [...leftovers, ...factsOfSample(choice.post)]) rules.add(part, 'remove()')

  const tagLine = "tagsOf(post).length > 0 && h('p', 'Tags: ', tagLinks(post))"
  const text = listCode ?? (fields.has('tags') ? 'bodyOf(post)' : `[bodyOf(post), ${tagLine}]`)
  const elements = body.filter(holdsElement)
  const isAll = container.children.every((each) => body.includes(each) || (!holdsElement(each) && !wordsIn(each)))
  if (isAll) rules.add(container, `content(${text})`)
  else if (elements.length > 0) rules.add(elements, `${elements.length > 1 ? 'replaceAll' : 'replace'}(${text})`)
  else {
    const next = container.children.find((each) => each.order > (body.at(-1) ?? title).last && holdsElement(each))
    rules.add((next as Part | undefined) ?? container, `${next ? 'before' : 'append'}(${text})`)
  }
  if (!isAll && elements.length < body.length) rules.add(container, 'dropText')
  rules.add(container, FITS_TEXT)
  return new Set([...fields, 'body'])
}

/** What the head says of the sample post, beyond what `setMeta` sets. */
function factsOfSample(mockUp: MockUp): Part[] {
  const isFact = (part: Part): boolean =>
    isTag(part, 'script')
      ? getAttr(part.node, 'type') === 'application/ld+json'
      : /^(?:keywords|article:(?:tag|section|modified_time))$/.test(
          getAttr(part.node, 'name') ?? getAttr(part.node, 'property') ?? '',
        )
  return partsIn(pageOf(mockUp), /^(?:script|meta)$/).filter(isFact)
}
