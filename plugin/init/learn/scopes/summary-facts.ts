import type { RootContent } from 'hast'
import type { Entry } from '../../../content/entries/entry.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import type { Fact, Known, Test } from '../induce/scope.js'
import { byCount } from '../induce/tag.js'
import type { Subject } from './subject.js'

/** Hugo's `summaryLength`, unless a site sets it. */
export const SUMMARY_WORDS = 70
const SHORTEST_CUT = 40
const ELLIPSIS = /\s*(?:\[…\]|\.\.\.|…)$/

/** A body is parsed anew whenever it is asked for. */
const texts = new WeakMap<Entry, { body: string; excerpt: string; summary: string }>()

/** The text of an entry's body, of its excerpt, and of what `summaryOf` gives in the site's own code. */
export function textsOf(entry: Entry): { body: string; excerpt: string; summary: string } {
  if (!texts.has(entry)) {
    const [body, excerpt, summary] = [entry.body, entry.excerpt, summaryOf(entry)].map((part) => collapse(textOf(part)))
    texts.set(entry, { body: body!, excerpt: excerpt!, summary: summary! })
  }
  return texts.get(entry)!
}

/** The ways to show an entry's text, or its start. */
export function summaryFacts(
  entry: Known<Subject, Entry | undefined>,
  fields: readonly string[],
  builtTexts: ReadonlyMap<Entry, string>,
): Fact<Subject>[] {
  const { code, read } = entry
  const part = (name: 'body' | 'excerpt' | 'summary') => (subject: Subject) => textsOf(read(subject)!)[name]
  const elementsIn = (nodesOf: (entry: Entry) => RootContent[]) => (subject: Subject) =>
    Math.min(
      2,
      nodesOf(read(subject)!)
        .flatMap((node) => (node.type === 'element' ? [node, ...node.children] : []))
        .filter(({ type }) => type === 'element').length,
    )
  const summary = { name: 'summary', isSummary: true }
  const ofBody: Fact<Subject>[] = [
    { code: `textOf(${code}.excerpt)`, read: part('excerpt'), ...summary },
    { code: `textOf(summaryOf(${code})).trim()`, read: part('summary'), ...summary },
    {
      code: `${code}.excerpt`,
      read: part('excerpt'),
      ...summary,
      isMarkup: true,
      elementsOf: elementsIn(({ excerpt }) => excerpt.parse().children),
    },
    {
      code: `${code}.body`,
      read: (subject) => builtTexts.get(read(subject)!) ?? part('body')(subject),
      name: 'body',
      isMarkup: true,
      elementsOf: elementsIn(({ body }) => body.parse().children),
    },
    {
      code: `summaryOf(${code})`,
      read: part('summary'),
      ...summary,
      isMarkup: true,
      elementsOf: elementsIn(summaryOf),
    },
  ]
  const written = fields.filter((field) => /^(?:summary|description|excerpt)$/.test(field))
  return [
    ...ofBody,
    ...written.flatMap((field) =>
      ofBody.filter(({ isSummary }) => isSummary).flatMap((fact) => unlessWritten(fact, entry, field)),
    ),
  ]
}

/** A summary that gives way to a field, where an entry has that. */
function unlessWritten(
  fact: Fact<Subject>,
  { code, read }: Known<Subject, Entry | undefined>,
  field: string,
): Fact<Subject>[] {
  const written = (subject: Subject): string => collapse(String(read(subject)!.data[field] ?? ''))
  const own = `${code}.data.${field}`
  const variant = (given: string, elements: number): Fact<Subject> => ({
    ...fact,
    code: given,
    read: (subject) => written(subject) || fact.read(subject),
    elementsOf: (subject) => (written(subject) ? elements : (fact.elementsOf?.(subject) ?? 0)),
    isSummary: false,
  })
  return [
    variant(`(${own} || ${fact.code})`, 0),
    ...(fact.isMarkup ? [variant(`${own} ? h('p', ${own}) : ${fact.code}`, 1)] : []),
  ]
}

/** Whether an entry goes on after its summary. */
export function isCutTest({ code, read }: Known<Subject, Entry | undefined>): Test<Subject> {
  return {
    code: `isCut(${code})`,
    read: (subject) => textsOf(read(subject)!).summary !== textsOf(read(subject)!).body,
  }
}

/** The start of an entry's text, cut at the number of words or of letters that most of some texts have. */
export function cutFacts({ code, read }: Known<Subject, Entry | undefined>, shown: readonly string[]): Fact<Subject>[] {
  const cut = shown.map((text) => text.replace(ELLIPSIS, '')).filter(({ length }) => length >= SHORTEST_CUT)
  const usual = (counts: number[]): number[] =>
    byCount(counts).flatMap(([count, times]) => (times > 1 && times >= shown.length / 3 ? count : []))
  const fact = (name: string, count: number, start: (text: string) => string): Fact<Subject> => ({
    code: `${name}(${code}, ${count})`,
    name: 'summary',
    read: (subject) => start(textsOf(read(subject)!).body),
  })
  return [
    ...usual(cut.map((text) => text.split(' ').length)).map((count) =>
      fact('firstWords', count, (text) => text.split(' ').slice(0, count).join(' ')),
    ),
    ...usual(cut.map(({ length }) => length)).map((count) =>
      fact('firstLetters', count, (text) => text.slice(0, count)),
    ),
  ]
}

function summaryOf({ body, excerpt }: Entry): RootContent[] {
  const marked = excerpt.parse().children
  if (marked.filter(({ type }) => type === 'element').length > 1) return marked
  const blocks = body.parse().children
  let words = 0
  const last = blocks.findIndex(
    (block) =>
      (words += textOf(block).split(/\s+/).filter(Boolean).length) >= SUMMARY_WORDS &&
      block.type === 'element' &&
      block.tagName === 'p',
  )
  return last < 0 ? blocks : blocks.slice(0, last + 1)
}
