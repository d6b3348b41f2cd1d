import { camelCase } from '../code/names.js'
import { Explainer } from './induce/explainer.js'
import { MockUp } from './induce/mock-up.js'
import type { TagPlan } from './induce/plan-list.js'
import { TagPlanner } from './induce/plan-tag.js'
import type { Leftover } from './induce/plan.js'
import { isFilled, isTag, type Tag } from './induce/tag.js'
import type { Kind } from './model/kinds.js'
import { splitFrames, type SplitPage } from './model/split-frame.js'
import type { KnownPage } from './model/known-page.js'
import type { Survey } from './model/survey.js'
import type { Scopes } from './scopes/scopes.js'
import type { Subject } from './scopes/subject.js'
import { pageAround, withoutPageMeta } from './write/mock-up-files.js'
import { viewCode } from './write/views.js'

/** A mock-up, and the parts of the module that fills it. */
export interface Design {
  name: string
  top: Tag
  parts: string[]
  leftovers: Leftover[]
}

const PARAMETERS = { entry: 'post: Post', list: 'page: ListPage', terms: 'page: TermsPage' }
const META = `[
  'head',
  setMeta({
    description: page.entry?.data.description ?? (page.kind === 'post' ? page.entry?.excerpt : site.description),
    date: page.kind === 'post' ? page.entry?.date : undefined,
    author: keep,
    image: keep,
  }),
]`

/** The frame and a mock-up for each kind. A kind of list whose items cannot be told apart is left out. */
export function planPages(all: readonly Kind[], survey: Survey, scopes: Scopes): { kinds: Kind[]; designs: Design[] } {
  const planner = new TagPlanner<Subject>(new Explainer())
  const splits = splitFrames(all.map(({ pages }) => pages))
  const mains = all.map((kind) => designOf(kind, splits, planner, survey, scopes))
  const kinds = all.filter((_, index) => mains[index])
  if (kinds.length < all.length) return planPages(kinds, survey, scopes)

  const examples = kinds
    .flatMap(({ pages }) => pages)
    .map((known) => ({ built: withoutPageMeta(splits.get(known)!.frame), subject: subjectOf(known) }))
  const plan = planner.plan(examples, scopes.frame())
  const mockUp = new MockUp(plan.tag)
  const frame = `/** Puts a page's own part into what all pages share. */\nexport const frame = template(layout, (page: SitePage, main: Content) => ${mockUp.rulesCode(plan.rules, undefined, [META])})`
  const parts = [...plan.templates.map((each) => mockUp.templateCode(each, 'menu item')), frame]
  return {
    kinds,
    designs: [{ name: 'frame', top: plan.tag, parts, leftovers: plan.leftovers }, ...(mains as Design[])],
  }
}

function designOf(
  kind: Kind,
  splits: ReadonlyMap<KnownPage, SplitPage>,
  planner: TagPlanner<Subject>,
  survey: Survey,
  scopes: Scopes,
): Design | undefined {
  const mains = kind.pages.map((page) => splits.get(page)!.main.filter(isFilled))
  const [[first]] = mains as [[Tag]]
  const isOneTag = mains.every(([only, second]) => !second && isTag(only) && only.name === first.name && !only.slot)
  const { around } = splits.get(kind.pages[0]!)!
  const holder = around.at(-1)!
  const examples = kind.pages.map((page, index) => ({
    built: isOneTag ? (mains[index]![0] as Tag) : { ...holder, children: ['\n', ...splits.get(page)!.main, '\n'] },
    subject: subjectOf(page),
  }))
  const plan: TagPlan = planner.plan(examples, kind.shows === 'entry' ? scopes.entry() : scopes.list())
  if (kind.shows !== 'entry' && !plan.holds.some((code) => /page\.(?:items|terms)/.test(code))) return undefined

  const top = pageAround(plan.tag, isOneTag ? around : around.slice(0, -1), `The mock-up of: ${kind.name}`)
  const mockUp = new MockUp(top)
  const rules = [...plan.rules, ...(isOneTag ? [] : [{ target: plan.tag, name: kind.name, steps: ['unwrap()'] }])]
  const name = camelCase(`${kind.name} part`)
  const template = `const ${name} = template(layout, ${mockUp.selectorOf(plan.tag, kind.name)}, (${PARAMETERS[kind.shows]}) => ${mockUp.rulesCode(rules, plan.tag)})`
  return { name: kind.name, top, parts: [template, ...viewCode(kind, name, survey)], leftovers: plan.leftovers }
}

function subjectOf({ page }: KnownPage): Subject {
  return { page, post: page.entry }
}
