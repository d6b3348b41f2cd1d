import type { Tag } from './tag.js'

/** Something that a view could know, twice over: as the code to write, and as a function to try on the old pages. */
export interface Known<Subject, Value> {
  code: string
  read(subject: Subject): Value
}

/** A text that a view could show. */
export interface Fact<Subject> extends Known<Subject, string | undefined> {
  /** What to call an element that shows it. */
  name: string
  /** Whether its code may give `undefined`. */
  isOptional?: boolean | undefined
  /** Whether one match is proof enough. A small number, say, counts only where it varies along with the page. */
  isTelling?: boolean | undefined
  /** Whether it may be the same in all examples, and so counts in any text that varies. */
  isSteady?: boolean | undefined
  /** Whether its code gives markup, of which `read` gives the text. */
  isMarkup?: boolean | undefined
  /** If it does: how many elements that has, or 2 for more. */
  elementsOf?(subject: Subject): number
  /** Whether it serves a new page where the old pages have a text that starts as it does. */
  isSummary?: boolean | undefined
  /** If it is a part of a date: its letters in a pattern, and the code for a whole pattern. */
  datePart?: { letters: string; codeFor(pattern: string): string } | undefined
}

/** A condition. Its code must bind more tightly than `&&`. */
export interface Test<Subject> extends Known<Subject, boolean> {
  /** Whether it tells a kind of page, which may well have a wording of its own. */
  isKind?: boolean | undefined
}

/** One item of a list: the subject of the rules for it, and how its element is known. */
export interface Listed<Subject> {
  subject: Subject
  url?: string | undefined
  /** What its element's text starts with. */
  title?: string | undefined
  /** All of that text, for an item whose link others share. */
  label?: string | undefined
  children?: Listed<Subject>[] | undefined
}

/** A list that a view could repeat a sample for. */
export interface Source<Subject> extends Known<Subject, Listed<Subject>[]> {
  /** What the code calls one item. */
  variable: string
  scope: Scope<Subject>
  /** For items with `children`: whether one sample serves at every level, or pages and sections have one each. */
  nesting?: 'alike' | 'sections' | undefined
  /** Whether items may be different elements, as the current page is in a pager. */
  mayDiffer?: boolean | undefined
  /** Whether a bare link may be an item, even where no page has two. */
  mayBeLone?: boolean | undefined
  /** Is called if the list is taken. One that has this is taken only if its rules explain all. */
  onTaken?(): void
}

/** All that the rules for some part of a page may use. */
export interface Scope<Subject> {
  facts: Fact<Subject>[]
  tests: Test<Subject>[]
  lists?(): Source<Subject>[]
  /** Lists that are made up for these very elements, such as a menu. */
  discover?(parents: readonly Example<Subject>[]): Source<Subject>[]
  /** Facts that are made up for these very texts, such as a summary of their length. */
  fit?(texts: readonly string[]): Fact<Subject>[]
  /** The URL under which to keep what no rule explains. With none, the commonest is taken. */
  key?: Known<Subject, string> | undefined
  /** The URL of the page, which a link may be marked for. */
  url?: Known<Subject, string> | undefined
}

/** Something that was built, and what it was built from. */
export interface Example<Subject, Built = Tag> {
  built: Built
  subject: Subject
}

/** At most so many of some items, spread evenly, and always the first and the last. */
export function sampleOf<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items
  return Array.from({ length: most }, (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]!)
}
