import type { Nodes } from 'hast'
import type { CreaseworkError } from './error.js'
import type { Location } from './location.js'

/** Is shown what a rule made of an element, and gives the nodes to go on with. */
export type RuleObserver = (made: Nodes[], selector: string, locate: () => Location | undefined) => Nodes[]

/** What trees and rules need from the outside world, which they may not import. */
export interface Host {
  /** The path as a message shows it. */
  showPath(file: string): string
  /** A file's text, for a code frame. */
  readText(file: string): string | undefined
  /** The project's own modules, in which a rule may be written. */
  modules(): Iterable<string>
  /** Who watches the rules at work, as the inspector does. */
  ruleObserver(): RuleObserver | undefined
  /** Reports a problem that does not stop the work. */
  warn(warning: CreaseworkError): void
  /** Reports a finding that fails nothing, unless `strict` is `'all'`. */
  note(note: CreaseworkError): void
}

/** The host in force. `content/project.ts` replaces these with ones that know the disk. */
export const host: Host = {
  showPath: (file) => file,
  readText: () => undefined,
  modules: () => [],
  ruleObserver: () => undefined,
  warn: (warning) => console.warn(warning.message),
  note: (note) => console.warn(note.message),
}
