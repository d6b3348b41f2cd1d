import { runInProject } from '../../../../content/project.js'
import { record, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { GivenContent } from '../../content/read-content.js'
import type { SiteContent } from '../entries/site-content.js'
import type { KnownPage } from '../model/survey.js'
import { bodyOf, groupOf } from '../tags.js'
import { addMockUp, pageAround, withLines } from '../views/mock-ups.js'
import type { BuiltBody } from './built-body.js'
import { dressBoxes } from './dress-boxes.js'
import { dressCode } from './dress-code.js'
import { dressElements } from './dress-elements.js'
import { dressHeadings } from './dress-headings.js'
import { learnComponents, probe } from './learn-components.js'
import { BodyParts, PARTS } from './part.js'

/** What makes the entries' bodies as the old generator made them. */
export interface LearnedBodies {
  /** The shortcodes that are now components, and the expression for them all. */
  names: string[]
  components?: Expr
  /** What shows a body with the markup that the site's styles expect. */
  dressed(this: void, body: Expr): Expr
  /** For the user. */
  bound: string[]
}

/**
 * Learns the site's own shortcodes, and what its theme did to headings, code and callouts. Entries that were made from
 * its pages lack only what it did to headings.
 */
export async function learnBodies(pages: readonly KnownPage[], source: SiteContent): Promise<LearnedBodies> {
  const [{ plan, content, places }, parts] = [source, new BodyParts()]
  const bodies = bodiesOf(pages, content)
  const probes = Array.from(content.project.bodies.unsupplied.keys(), (name) => [name, probe] as const)
  const probed = probes[0] && !places && (await source.read({ components: Object.fromEntries(probes) }))
  const learned = probed ? learnComponents(source, parts, bodiesOf(pages, probed)) : []
  const value = record(Object.fromEntries(learned.map(({ name, made }) => [name, made])))
  const components = plan.define('components', { module: 'components', value, comment: "The site's own shortcodes." })

  const dressings = dressHeadings(plan, parts, bodies)
  if (!places)
    dressings.push(...dressBoxes(plan, parts, bodies), ...dressElements(bodies), ...dressCode(plan, parts, bodies))
  plan.define('PROSE_RULES', { module: 'prose', type: 'Rules', value: dressings.map(([, rule]) => rule) })
  const comment = "An entry's text with the markup that the site's styles expect."
  plan.define('prose', { module: 'prose', value: js`(body: Content) => transform(body, PROSE_RULES)`, comment })
  if (parts.samples.length > 0) {
    const [{ built }, holder] = [pages[0]!, pages[0]!.trail!.at(-1)!]
    addMockUp(plan, PARTS, pageAround(built, new Map([[holder, withLines(holder, parts.samples)]])), built)
  }
  const prose = dressings[0] ? [`site/prose.ts  ${dressings.map(([about]) => about).join(', ')}`] : []
  return {
    names: learned.map(({ name }) => name),
    components: learned[0] && components,
    dressed: (body) => (dressings[0] ? js`prose(${body})` : body),
    bound: [...learned.map(({ about }) => `site/components.ts  ${about}`), ...prose],
  }
}

function bodiesOf(pages: readonly KnownPage[], { entries, project }: GivenContent): BuiltBody[] {
  const byFile = new Map(entries.map((entry) => [entry.file, entry]))
  return pages.flatMap(({ page, oldBody, built }) => {
    const entry = byFile.get(page.entry!.file)
    const ours = entry && groupOf(runInProject(project, () => bodyOf(entry)))
    return ours ? { entry, path: built.path, ours, old: groupOf(oldBody!) } : []
  })
}
