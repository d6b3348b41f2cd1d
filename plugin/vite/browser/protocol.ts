/** Where the dev server serves the client. */
export const CLIENT_URL = '/@creasework/client'

/** The attribute of the client's script tag that holds the version of its page. */
export const HASH_ATTRIBUTE = 'data-creasework'

/** The attribute that numbers the elements of an inspection's copy of a page. */
export const NOTE_ATTRIBUTE = 'creasework-note'

/** The fragment that opens a page with the inspector on. */
export const INSPECT_HASH = '#creasework-inspect'

/** A line of a source file. */
export interface SourceLink {
  label: string
  file: string
  line: number
  column: number
}

/** Where one element came from. */
export interface Note {
  /** Its layout or entry. */
  source: SourceLink | undefined
  isFromLayout: boolean
  /** Whether a rule matched it. */
  isFilled: boolean
  offset: number | undefined
  rules: { selector: string; link: SourceLink | undefined }[]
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
    question: { url: string; known: string | undefined; mayBeEarly: boolean }
    /** There is no HTML if the version is the known one. After an early answer, the page must ask again. */
    answer: { version: string; html?: string | undefined; isEarly?: boolean; error?: OverlayError }
  }
  'creasework:inspect': { question: { url: string }; answer: Inspection }
  'creasework:selector': { question: { file: string; offset: number }; answer: { selector: string | undefined } }
}
