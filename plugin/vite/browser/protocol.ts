import type { ItemChange } from '../../edit/data/data-document.js'
import type { PartName } from '../../edit/page-parts.js'
import type { Location } from '../../report/location.js'

/** Where the dev server serves the client. */
export const CLIENT_URL = '/@creasework/client'

/** Where it lists the routes and the problems. */
export const INDEX_URL = '/__creasework/'

/** The attribute of the client's script tag that holds the version of its page. */
export const HASH_ATTRIBUTE = 'data-creasework'

/** Where a page asks for edits. */
export const EDIT_URL = '/@creasework/edit'

/** The attribute of the client's script tag that holds the token for edits, on this machine's own pages. */
export const TOKEN_ATTRIBUTE = 'data-token'

/** The header that brings that token back. */
export const TOKEN_HEADER = 'x-creasework-token'

/** The attribute that numbers the elements of an inspection's copy of a page. */
export const NOTE_ATTRIBUTE = 'creasework-note'

/** The fragment that opens a page with the inspector on. */
export const INSPECT_HASH = '#creasework-inspect'

/** What to ask Vite for, from the base, to open a place in the editor. */
export function editorPath({ file, line = 1, column = 1 }: Location): string {
  return `__open-in-editor?file=${encodeURIComponent(`${file}:${line}:${column}`)}`
}

/** A place, and its name. */
export interface SourceLink extends Location {
  label: string
}

/** A rule, and where it is written. */
export interface RuleNote {
  selector: string
  link: SourceLink | undefined
}

/** An element of a layout that no rule touches, by where it starts in one version of the file. */
export interface Sample {
  file: string
  version: number | undefined
  offset: number
  /** Where the elements start that the `repeat` around it copies. */
  repeated: number[]
}

/** Where one element came from. */
export interface Note {
  /** Its layout or entry. */
  source: SourceLink | undefined
  isFromLayout: boolean
  /** Whether it shows what a mock-up has, or else whether a rule changed it. */
  outline: 'sample' | 'filled' | undefined
  rules: RuleNote[]
  /** Its own texts that have words, if there are any. */
  texts?: string[] | undefined
  sample?: Sample
  /** The rule in which one for the sample belongs, if not among the view's own. */
  home?: RuleNote & { kind: 'repeat' | 'template' }
}

/** A copy of a page whose elements are numbered, and a note for each number. */
export interface Inspection {
  html: string
  notes: Note[]
}

/** An error as Vite's overlay takes it. */
export interface OverlayError {
  plugin: string
  message: string
  stack: string
  frame: string | undefined
  id: string | undefined
  loc: { file: string; line: number; column: number } | undefined
}

/** What a page may ask the dev server. */
export interface Messages {
  'creasework:page': {
    question: { url: string; known: string | undefined }
    /** There is no HTML if the version is the known one. */
    answer: {
      version: string
      html?: string | undefined
      error?: OverlayError | undefined
      /** The new URL of the entry that the page showed. */
      movedTo?: string
    }
  }
  /** Why one of the files that a page has asked for could not be served. */
  'creasework:failures': { question: { urls: string[] }; answer: { error: OverlayError | undefined } }
  /** There is no answer for a page that cannot be made. */
  'creasework:inspect': { question: { url: string }; answer: Inspection | undefined }
  'creasework:selector': { question: Sample; answer: { selector: string | undefined } }
}

/** What the editor may ask for, on the page at `url`. It names an element, or the ticket that it got for one, and never a file. */
export type EditRequest = { url?: string } & (
  | { action: 'open'; element: number; part: PartName; words?: string | undefined; offset?: number | undefined }
  | { action: 'reach'; ticket: string }
  | { action: 'entry'; ticket: string }
  | { action: 'save'; ticket: string; value: string }
  | { action: 'item'; ticket: string; change: ItemChange }
  | { action: 'picture'; ticket: string; name: string; base64: string }
  | { action: 'undo' }
)

/** Where a part of a page is kept, and what stands there. */
export interface EditSource {
  ticket: string
  kind: 'words' | 'value' | 'block'
  value: string
  place: SourceLink
  /** Whether it is in an item of a list that can be changed, and whether it is shown for an entry. */
  isItem: boolean
  isOfEntry: boolean
}

/** What the editor is told. With a `refusal`, nothing was written. */
export interface EditAnswer {
  refusal?: string
  source?: EditSource
  reach?: { count: number; isComplete: boolean }
  /** What was done, and the URL of any page that it made. */
  said?: string
  goTo?: string | undefined
  canUndo?: boolean
}
