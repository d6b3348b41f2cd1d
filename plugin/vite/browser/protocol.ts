import type { Location } from '../../report/location.js'

/** Where the dev server serves the client. */
export const CLIENT_URL = '/@creasework/client'

/** Where it lists the routes and the problems. */
export const INDEX_URL = '/__creasework/'

/** The attribute of the client's script tag that holds the version of its page. */
export const HASH_ATTRIBUTE = 'data-creasework'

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
