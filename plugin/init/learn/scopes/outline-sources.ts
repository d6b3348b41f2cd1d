import type { Entry } from '../../../content/entries/entry.js'
import { nestHeadings, type NestedHeading } from '../../../content/entries/nest-headings.js'
import type { Known, Listed, Scope, Source, Test } from '../induce/scope.js'
import { isFilledTest, plainFact } from './list-sources.js'
import type { Subject } from './subject.js'

type Headings = Entry['headings']

/** The least and the greatest depth of the headings that an outline is likely to show. */
const OUTLINES = [
  [1, 6],
  [2, 6],
  [1, 4],
  [2, 4],
  [1, 3],
  [2, 3],
  [1, 2],
  [2, 2],
] as const

const SCOPE: Scope<Subject> = {
  facts: [
    plainFact('heading.text', 'title', ({ heading }) => heading!.text),
    plainFact('heading.id', 'anchor', ({ heading }) => heading!.id),
    plainFact('heading.depth', 'depth', ({ heading }) => heading!.depth, false),
  ],
  tests: [
    { code: 'heading.children.length > 0', read: ({ heading }) => heading!.children.length > 0 },
    { code: 'heading.id', read: ({ heading }) => heading!.id !== '' },
  ],
}

/** The outlines of an entry's headings. */
export function outlineSources(entry: Known<Subject, Entry | undefined>): Source<Subject>[] {
  const known = new Map<Entry | undefined, Headings>()
  const sourceOf = (code: string, nest: (headings: Headings) => NestedHeading[]): Source<Subject> => ({
    code,
    variable: 'heading',
    scope: SCOPE,
    nesting: 'alike',
    read(outer) {
      const own = entry.read(outer)
      if (!known.has(own)) known.set(own, own?.headings ?? [])
      return nest(known.get(own)!).map((heading) => listed(heading, outer))
    },
  })
  const sourceFor = (least: number, most: number, hasGaps: boolean): Source<Subject> =>
    sourceOf(`${hasGaps ? 'outlineWithGaps' : 'outlineOf'}(${entry.code}, ${least}, ${most})`, (headings) => {
      const shown = headings.filter(({ depth }) => depth >= least && depth <= most)
      return nestHeadings(hasGaps ? withGaps(shown, least) : shown)
    })
  return [
    ...OUTLINES.map(([least, most]) => sourceFor(least, most, false)),
    ...OUTLINES.filter(([least, most]) => least < most).map(([least, most]) => sourceFor(least, most, true)),
    sourceOf(`outlineOfFirst(${entry.code})`, (headings) => nestHeadings(headings)[0]?.children ?? []),
    sourceOf(`outlineOfSections(${entry.code})`, (headings) => {
      const all = nestHeadings(headings)
      return all[0]?.depth === 1 ? all[0].children : all
    }),
  ]
}

/** Whether each of an entry's outlines has any heading. One with gaps has if its twin has. */
export function outlineTests(entry: Known<Subject, Entry | undefined>): Test<Subject>[] {
  return outlineSources(entry)
    .filter(({ code }) => !code.startsWith('outlineWithGaps'))
    .map(isFilledTest)
}

/** Hugo has an empty item for each level that is skipped. */
function withGaps(headings: Headings, least: number): Headings {
  return headings.flatMap((heading, index) => {
    const first = (headings[index - 1]?.depth ?? least - 1) + 1
    const gaps = Array.from({ length: heading.depth - first }, (_, step) => ({ depth: first + step, id: '', text: '' }))
    return [...gaps, heading]
  })
}

function listed(heading: NestedHeading, outer: Subject): Listed<Subject> {
  const children = heading.children.map((child) => listed(child, outer))
  return {
    subject: { ...outer, heading },
    url: heading.id ? `#${heading.id}` : children[0]?.url,
    // A link to the page itself has the words of its main heading too.
    title: heading.depth > 1 ? heading.text : undefined,
    children,
  }
}
