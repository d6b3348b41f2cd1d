const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '))

/** Elements with no end tag. */
export const VOID: ReadonlySet<string> = setOf(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
)

/** Elements whose end tag may be left out. */
export const SELF_ENDING: ReadonlySet<string> = setOf(
  'p li dt dd tr td th tbody thead tfoot option optgroup rt rp colgroup caption',
)

/** Elements whose start tag makes a browser close an open `<p>`. */
export const ENDS_PARAGRAPH: ReadonlySet<string> = setOf(
  'address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul',
)

/** Elements that hold a line of text, in which a `<p>` has no place. */
export const HOLDS_A_LINE: ReadonlySet<string> = setOf('p h1 h2 h3 h4 h5 h6 span small em strong label button summary')

/** Elements that take any block as it is, and that Markdown does not make by itself. */
export const HOLDS_BLOCKS: ReadonlySet<string> = setOf(
  'div section article aside main header footer nav details figure center',
)
