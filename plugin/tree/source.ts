/** What markup was parsed from. It decides how its URLs resolve, and whether it is trusted. */
export interface MarkupSource {
  /** `code` is a string in a program; `data` is what `load` read, and is not trusted. */
  kind: 'layout' | 'entry' | 'code' | 'data'
  file?: string | undefined
  /** For an entry, the URL that its relative links were written for. */
  url?: string | undefined
  /** @internal For a layout, whether it is as a plugin changed it, so that its lines are not the file's. */
  isChanged?: boolean | undefined
  /** @internal For an entry, the ids that we gave its headings and footnotes. */
  madeIds?: ReadonlySet<string> | undefined
}
