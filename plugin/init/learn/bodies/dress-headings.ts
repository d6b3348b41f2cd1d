import { isHeading } from '../../../body/flat/holes.js'
import { quote } from '../../code/literals.js'
import { byCount, isFilled, isTag, tagsIn, wordsOf, type Tag } from '../induce/tag.js'
import { withSlotFor, type BuiltBody } from './built-body.js'
import type { Dressing } from './dressing.js'
import { learnPart, valueFact } from './part.js'

const HEADING = `interface Heading {
  id: string
  text: string
  children: Content
}`
const STEP = `const linkHeading = element((own) =>
  content(heading({ id: getAttr(own, 'id')!, text: textOf(own), children: own.children }))(own),
)`

/** What the old site put in a heading beside its words, such as a link to it. */
export function dressHeadings(bodies: readonly BuiltBody[]): Dressing[] {
  const all = bodies.flatMap(({ ours, old, entry }) => {
    const byId = new Map(headingsIn(old).map((tag) => [tag.attrs.id, tag]))
    return headingsIn(ours).flatMap(({ name, attrs: { id }, children }) => {
      const theirs = children.some(isTag) ? undefined : byId.get(id)
      const built = theirs && withSlotFor(theirs, children, 'children')?.tag.children
      if (!built) return []
      for (const { attrs } of tagsIn(theirs)) if (attrs.href?.startsWith(`${entry.url}#`)) attrs.href = `#${id}`
      const [only, second] = built.filter(isFilled)
      const isDressed = second !== undefined || !(only as Tag).slot
      return { name, isDressed, built, subject: { id, text: children.join('') } }
    })
  })
  const isBare = (name: string): boolean =>
    all.filter((each) => each.name === name && !each.isDressed).length >
    all.filter((each) => each.name === name).length / 2
  const names = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].filter((name) => !isBare(name))
  const examples = all.filter(({ name, isDressed }) => isDressed && names.includes(name))
  const facts = [valueFact('id', 'link', false), valueFact('text', 'title', false)]
  const signature = { name: 'heading', members: ['id', 'text', 'children'], type: 'Heading' }
  // Translations may have other words there.
  const [[usual] = []] = byCount(examples.map(({ built }) => wordsOf(built)))
  const alike = examples.filter(({ built }) => wordsOf(built) === usual)
  const part =
    learnPart(examples, { facts, tests: [] }, signature) ??
    (alike.length > 1 ? learnPart(alike, { facts, tests: [] }, signature) : undefined)
  if (!part) return []
  return [
    {
      about: 'links to headings',
      tag: part.tag,
      declarations: (mockUp) => [HEADING, `const heading = ${part.code(mockUp)}`, STEP],
      rule: `[${quote(`:is(${names.join(', ')})[id]`)}, linkHeading]`,
    },
  ]
}

function headingsIn(body: Tag): Tag[] {
  return tagsIn(body).filter(({ name, attrs }) => isHeading(name) && attrs.id)
}
