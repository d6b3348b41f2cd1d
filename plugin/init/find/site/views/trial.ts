import type { Root } from 'hast'
import type { View } from '../../../../pages/view.js'
import type { Rules } from '../../../../rules/step.js'
import { template } from '../../../../rules/template.js'
import { mockUpPages } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { unlessFaulty } from '../../unless-faulty.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'
import { PLAIN, type FramedPage, type SiteFrame } from './frame.js'
import type { Kind } from './kinds.js'
import { addMockUp } from './mock-ups.js'
import { verdictOn, type Verdict } from './verdict.js'

/** What came of trying a plan on the old pages. */
export interface Trial {
  /** Those whose views are kept. */
  kinds: Kind[]
  verdicts: Map<BuiltPage, Verdict>
  /** The pages that stay whole mock-ups, and why, for those that a view would have made otherwise. */
  whole: Map<BuiltPage, string | undefined>
}

const PAGES = 'layouts/pages/'
const MOST_WRONG = 0.75

/** Tries the view of each kind, and plans one for the pages that those do not make. Markdown that is `given` may differ in its signs. */
export function tryPlan(plan: SitePlan, planned: Kind[], frame: SiteFrame, output: OldOutput, given: boolean): Trial {
  const glob = js`import.meta.glob<Layout>(${`../${PAGES}**/*.html`}, { eager: true, import: 'default' })`
  const comment = `A page for each mock-up in ${PAGES}. It takes the place of any other page with its URL.`
  plan.define('plainPages', { module: 'content', value: js`mockUpPages(${glob}, ${PAGES})`, known: [], comment })
  const pages = output.pages()
  const verdicts = new Map<BuiltPage, Verdict>()
  const kinds = planned.filter((kind) => tryView(plan, kind, output, verdicts))

  // Signs that differ on many pages come from the old generator's Markdown, and are no reason to freeze those.
  const signs = [...verdicts.values()].filter(({ is }) => is === 'but for signs').length
  const excused = given ? ['but for quotes', signs > Math.max(2, pages.length / 10) && 'but for signs'] : []
  const isMade = (page: BuiltPage): boolean => ['same', ...excused].includes(verdicts.get(page)?.is ?? 'other')
  const plain = pages.flatMap((page) => (isMade(page) ? [] : (asPlain(page) ?? [])))
  const whole = new Map(plain.map(({ built }) => [built, verdicts.get(built)?.why]))

  for (const page of plain) frame.keepWhereWrong(page)
  frame.define()
  const rules = frame.parts.length > 0 ? js`frame(page)` : js`[]`
  plan.views.set('pages', js`plainPages.map((page) => view({ url: page.url, layout: page.layout, rules: ${rules} }))`)
  for (const each of plain) {
    const layout = addMockUp(plan, mockUpPathOf(each.built), frame.withStandIns(each), each.built)
    const make = (): Root => plan.valueOf(js`template(${layout}, ${rules})()`, { page: each.page })
    verdicts.set(each.built, verdictOn(each.built.top, make))
  }
  return { kinds, verdicts, whole }
}

/** An old page as one that stays whole, unless it can be no mock-up: an import takes some signs for something else. */
export function asPlain(built: BuiltPage): FramedPage | undefined {
  const [page] = mockUpPages({ [mockUpPathOf(built)]: { type: 'root', children: [built.top] } }, PAGES)
  return /[?#%*\\]/.test(built.path) ? undefined : { built, top: built.top, own: [], page: { ...page!, kind: PLAIN } }
}

/** A view that gets most of the old lists wrong, or fails on a new one, would get the next one wrong too. It is dropped. */
function tryView(plan: SitePlan, { name, showsEntry }: Kind, output: OldOutput, all: Trial['verdicts']): boolean {
  const { items, options } = plan.valueOf<View>(plan.views.get(name)!)
  const verdicts: Trial['verdicts'] = new Map()
  let isSound = true
  for (const item of items) {
    const make = (): Root => template(options.layout!, (options.rules as (item: unknown) => Rules)(item))()
    const old = output.pageAt(output.pathFor(item.url) ?? '')
    if (old) verdicts.set(old, verdictOn(old.top, make))
    else isSound &&= unlessFaulty(make) !== undefined
  }
  const wrong = [...verdicts.values()].filter(({ is }) => is === 'other')
  if (!showsEntry && (!isSound || wrong.length > MOST_WRONG * verdicts.size)) {
    plan.views.delete(name)
    plan.files.delete(`layouts/${name}.html`)
    return false
  }
  for (const [page, verdict] of verdicts) all.set(page, verdict)
  return true
}

/** Only a file that ends in `.html` can be imported as a mock-up. */
function mockUpPathOf({ path }: BuiltPage): string {
  return PAGES + (path.endsWith('.html') ? path : `${path}.html`)
}
