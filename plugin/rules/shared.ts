import { captureCallSite } from '../report/call-site.js'
import { CreaseworkError } from '../report/error.js'
import { membersOf, one, toQuery, variantOf, type Selector } from '../select/selector.js'
import { locateRule } from './apply/locate-rule.js'
import { defineStep, type Rule, type Rules, type Step } from './step.js'
import { compileParts, type LayoutLike } from './template.js'

/**
 * A rule that puts one part of `layout`, filled by `rules`, in the place of the page's own. The selector must match one
 * element in each. A list, or `every`, may match several, which are paired in their order.
 * @example
 * const header = shared(parseHtml('<header><b>Name</b></header>'), 'header', [['b', content('Folds')]])
 * toHtml(template(parseHtml('<header>A copy</header>'), [header])()) // → '<header><b>Folds</b></header>'
 */
export function shared<Known extends string = never>(
  layout: LayoutLike<Known>,
  selector: Selector<NoInfer<Known>>,
  rules: Rules<NoInfer<Known>> = [],
): Rule {
  const callSite = captureCallSite()
  if (typeof layout === 'string' && (selector === undefined || Array.isArray(selector))) {
    const hint = `Write shared(home, '${layout}'), where \`home\` is an imported mock-up.`
    throw new CreaseworkError('shared() needs the mock-up that the part comes from', { hint, code: 'rule' })
  }
  const given = toQuery(selector)
  const query = given.count || membersOf(given).length > 1 ? given : one(given)
  // The page may go without the part, but the mock-up that it comes from may not.
  const fill = compileParts(layout, variantOf(query, { isOptional: false }), rules, callSite)
  let parts: ReturnType<typeof fill> | undefined
  const step: Step = (_items, place) => {
    const matches = place?.matches ?? []
    parts ??= fill()
    if (parts.length === matches.length) return parts[matches.indexOf(place!.original)]
    const counts = `${matches.length} of the page's elements, and ${parts.length} in the mock-up that they come from`
    throw new CreaseworkError(`shared() cannot pair the parts: \`${query.text}\` matches ${counts}`, {
      at: locateRule([query], { callSite, isStrict: true }),
      hint: 'Share the element around them, or each with a selector of its own.',
      code: 'rule',
    })
  }
  return [variantOf(query, { isShared: true }), defineStep(step, undefined, false)]
}
