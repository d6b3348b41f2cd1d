import { inspect } from 'node:util'
import colors from 'picocolors'
import type { Holding } from '../output/folder/publication.js'
import { showLocation } from '../report/location.js'
import { isFatal, showProblem, type Problem, type Severity, type Strictness } from '../report/problems.js'
import { getOrMake } from '../tree/get-or-make.js'

/** Colours for a terminal, and none for a file or a pipe. */
export const paint: ReturnType<typeof colors.createColors> = colors.createColors(
  Boolean(process.stdout.isTTY) && colors.isColorSupported,
)

const MOST_SHOWN = { links: 40, others: 100 }
/** More notes of one kind than this are shown as the first, a count and a few more places. */
export const MOST_NOTES_OF_A_KIND = 3
const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const
const LINK_CODES = new Set(['broken-link', 'missing-asset'])
const OUTCOMES: Record<Holding, string> = {
  old: 'The last good output is as it was.',
  new: 'The new site is in the output folder all the same.',
  neither: 'The output folder may not hold a whole site: build again before you deploy it.',
}

/** Problems for a person to read. A broken link takes one line; beyond a screenful, they are counted by folder. */
export function showProblems(problems: readonly Problem[], showsAll = false): string {
  const isLink = ({ error }: Problem): boolean => LINK_CODES.has(error.code ?? '')
  const notes = problems.filter(({ severity }) => severity === 'note')
  const faults = problems.filter(({ severity }) => severity !== 'note')
  const links = faults.filter(isLink)
  const others = faults.filter((problem) => !isLink(problem))
  const most = showsAll ? { links: Infinity, others: Infinity } : MOST_SHOWN

  const linkLines = links.slice(0, most.links).map((problem) => {
    const { file, line, reason } = problem.error
    return `${label(problem)} ${file ? `${showLocation({ file, line })}  ` : ''}${reason}`
  })
  if (links.length > most.links)
    linkLines.push(
      `… and ${links.length - most.links} more broken links (${byFolder(links.slice(most.links))}). \`creasework check\` lists all.`,
    )
  return [
    ...others.slice(0, most.others).map(labelled),
    others.length > most.others ? `… and ${others.length - most.others} more. \`creasework check\` lists all.` : '',
    linkLines.join('\n'),
    ...(showsAll ? notes.map(labelled) : showNotes(notes)),
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** `1 page`, `2 pages`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** `1 warning and 2 notes`, or nothing for no problems. */
export function tally(problems: readonly Problem[]): string {
  const countOf = (wanted: Severity): number => problems.filter(({ severity }) => severity === wanted).length
  const counts = (['error', 'warning', 'note'] as const).filter(countOf).map((each) => counted(countOf(each), each))
  return counts.join(', ').replace(/,(?=[^,]*$)/, ' and')
}

/** The line that a build ends with. */
export function summary(verb: string, pages: number, problems: readonly Problem[], milliseconds: number): string {
  const withProblems = problems.length > 0 ? `, with ${tally(problems)}` : ''
  return `${paint.green('✓')} ${verb} ${counted(pages, 'page')} in ${(milliseconds / 1000).toFixed(2)} s${withProblems}`
}

/** The error that ends a build, and says what the output folder holds. */
export function failure(problems: readonly Problem[], strict: Strictness, holding: Holding = 'old'): Error {
  const errors = problems.filter(({ severity }) => severity === 'error')
  // Lesser problems would bury the errors, and come again with the next build.
  const fatal = errors.length > 0 ? errors : problems.filter(({ severity }) => isFatal(severity, strict))
  const cause = tally(fatal) + (errors.length > 0 ? '' : ', which `strict` does not allow')
  return withoutStack(`\n${showProblems(fatal)}\n\nThe build stopped at ${cause}. ${OUTCOMES[holding]}`)
}

/** An error that Vite prints as its message alone. Its stack would be ours, and tell the user nothing. */
export function withoutStack(message: string): Error {
  return Object.defineProperties(new Error(message), {
    stack: { value: message, writable: true },
    [inspect.custom]: { value: () => message },
  })
}

function label({ severity }: Problem): string {
  return paint[COLOURS[severity]](severity)
}

function labelled(problem: Problem): string {
  return `${label(problem)} ${showProblem(problem)}`
}

function showNotes(notes: readonly Problem[]): string[] {
  const kinds = new Map<string | undefined, Problem[]>()
  for (const note of notes) getOrMake(kinds, note.error.code, () => []).push(note)
  return [...kinds.values()].flatMap((kind) => {
    if (kind.length <= MOST_NOTES_OF_A_KIND) return kind.map(labelled)
    const places = kind
      .slice(1, MOST_NOTES_OF_A_KIND + 1)
      .flatMap(({ error: { file, line } }) => (file ? showLocation({ file, line }) : []))
    const next = places.length > 0 ? `, the next at ${places.join(', ')}` : ''
    return `${labelled(kind[0]!)}\nThere are ${kind.length} notes of this kind${next}. \`creasework check\` lists all.`
  })
}

function byFolder(links: Problem[]): string {
  const counts = new Map<string, number>()
  for (const { error } of links) {
    const folder = /^\w+ \w+ (\/[^/\s]+\/(?:[^/\s]+\/(?=\S*\w))?)/.exec(error.reason)?.[1] ?? 'other places'
    counts.set(folder, (counts.get(folder) ?? 0) + 1)
  }
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, 4)
  return commonest.map(([folder, count]) => `${count} to ${folder}`).join(', ')
}
