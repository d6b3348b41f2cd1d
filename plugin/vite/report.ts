import { inspect } from 'node:util'
import colors from 'picocolors'
import { showProblem, type Problem } from '../pages/problems.js'
import { showLocation } from '../tree/location.js'

/** Colours for a terminal, and none for a file or a pipe. */
export const paint: ReturnType<typeof colors.createColors> = colors.createColors(
  Boolean(process.stdout.isTTY) && colors.isColorSupported,
)

const MOST_SHOWN = { links: 40, others: 100 }
const LINK_CODES = new Set(['broken-link', 'missing-asset'])

/** Problems for a person to read. A broken link takes one line; beyond a screenful, they are counted by folder. */
export function showProblems(problems: readonly Problem[], showsAll = false): string {
  const isLink = ({ error }: Problem): boolean => LINK_CODES.has(error.code ?? '')
  const label = ({ severity }: Problem): string => (severity === 'error' ? paint.red('error') : paint.yellow('warning'))
  const links = problems.filter(isLink)
  const others = problems.filter((problem) => !isLink(problem))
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
    ...others.slice(0, most.others).map((problem) => `${label(problem)} ${showProblem(problem)}`),
    others.length > most.others ? `… and ${others.length - most.others} more. \`creasework check\` lists all.` : '',
    linkLines.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** `1 page`, `2 pages`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** The line that a build ends with. */
export function summary(verb: string, pages: number, warnings: number, milliseconds: number): string {
  const note = warnings > 0 ? `, with ${counted(warnings, 'warning')}` : ''
  return `${paint.green('✓')} ${verb} ${counted(pages, 'page')} in ${(milliseconds / 1000).toFixed(2)} s${note}`
}

/** The error that ends a build. */
export function failure(problems: readonly Problem[]): Error {
  const errors = problems.filter(({ severity }) => severity === 'error')
  const cause =
    errors.length > 0
      ? counted(errors.length, 'error')
      : `${counted(problems.length, 'warning')}, which \`strict\` does not allow`
  // Warnings would bury the errors, and come again with the next build.
  const shown = showProblems(errors.length > 0 ? errors : problems)
  return withoutStack(`\n${shown}\n\nThe build stopped at ${cause}. The last good output is as it was.`)
}

/** An error that Vite prints as its message alone. Its stack would be ours, and tell the user nothing. */
export function withoutStack(message: string): Error {
  return Object.defineProperties(new Error(message), {
    stack: { value: message, writable: true },
    [inspect.custom]: { value: () => message },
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
