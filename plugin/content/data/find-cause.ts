/** Why data does not parse, in its writer's terms. A parser tells only where it gave up. */
interface Cause {
  reason: string
  hint: string
  line: number
  column?: number | undefined
}

interface Slip {
  /** Matches a line as far as the character at fault. */
  pattern: RegExp
  reason: string
  hint: string
  /** Whether the parser may notice it only on the next line. */
  isNoticedLate?: boolean
}

// A minified file is one line, on which these patterns would be slow.
const LONGEST_LINE = 2000
const ODD = '[\\u00A0\\u2000-\\u200D\\u202F\\u205F\\u2060\\u3000\\uFEFF]'
const KEY = '^ *(?:- +)*[\\p{L}\\p{N}_-]+'
const QUOTED = `"(?:[^"\\\\]|\\\\.)*"|'(?:[^']|'')*'(?!')`
const OUTSIDE_QUOTES = `^(?:${QUOTED}|[^"'#])*?`
const ODD_SPACE = {
  reason: 'a no-break or other special space stands where only a plain one may',
  hint: 'It comes with text that is copied from a page. Delete it, and type a space.',
}
const QUOTE_IT = 'Put the whole value in quotes.'
const pattern = (source: string): RegExp => new RegExp(source, 'u')

/** Special spaces that YAML takes for text: in indentation, after a list's dash, or after a field's colon. */
export const ODD_YAML_SPACE: string = `^ *(?:-|[\\p{L}\\p{N}_-]+:)?${ODD}(?:${ODD}| )*`

// Functions, so that a build with sound data compiles none of this.
const SLIPS: Record<'YAML' | 'TOML' | 'JSON', () => Slip[]> = {
  YAML: () => [
    { ...ODD_SPACE, pattern: pattern(`^ *(?:-|(?:- +)*[\\p{L}\\p{N}_ -]+:)?${ODD}`), isNoticedLate: true },
    { ...ODD_SPACE, pattern: pattern(`(?:${QUOTED}|[\\]}]|: +[|>][+-]?) *${ODD}(?=\\s*$)`) },
    {
      pattern: pattern(`${KEY}(?::(?=[^\\s/])|：| *=)`),
      reason: "a field's name must be followed by a colon and a space",
      hint: 'Write it as `title: Hello`.',
      isNoticedLate: true,
    },
    {
      pattern: pattern(`${KEY}: +(?:[@\`%]|\\{[{%]|[-?](?= |$))`),
      reason: 'this value starts with a sign that means something in YAML',
      hint: QUOTE_IT,
    },
    {
      pattern: pattern(`${KEY}: +(?:${QUOTED}|\\[[^[\\]"']*\\])(?:#| *[^\\s#])`),
      reason: 'text follows the closing quote or bracket',
      hint: `${QUOTE_IT} Inside them, write '' for ' and \\" for ". A comment needs a space before its #.`,
    },
    {
      pattern: pattern(`${KEY}: +[^\\s"'[{#][^#]*?:(?= |$)`),
      reason: 'this value holds a colon, which starts another field',
      hint: QUOTE_IT,
    },
  ],
  TOML: slipsOutsideQuotes,
  JSON: slipsOutsideQuotes,
}

/** The slip that made a parser stop on a line, if it is a common one. */
export function findCause(format: keyof typeof SLIPS, text: string, line: number): Cause | undefined {
  const lines = text.split('\n')
  const fence = lines.findIndex((each) => each.startsWith('```')) + 1
  if (fence && Math.abs(fence - line) <= 2 && !/"""|'''/.test(text))
    return {
      reason: 'the data is inside a Markdown fence',
      hint: 'Delete the fence, and the text around it.',
      line: fence,
    }

  const indentOf = (number: number): number | undefined => lines[number - 1]?.search(/[^ ]|$/)
  const before = lines.slice(0, line - 1).findLastIndex((each) => /^ *[^ #]/.test(each)) + 1
  const slips = SLIPS[format]()
  const suspects = [
    ...slips
      .filter((slip) => slip.isNoticedLate && indentOf(before)! <= indentOf(line)!)
      .map((slip) => ({ slip, at: before })),
    ...slips.map((slip) => ({ slip, at: line })),
  ]
  for (const { slip, at } of suspects) {
    const found = slip.pattern.exec(lines[at - 1]?.slice(0, LONGEST_LINE) ?? '')
    if (found) return { reason: slip.reason, hint: slip.hint, line: at, column: found.index + found[0].length }
  }
  return undefined
}

function slipsOutsideQuotes(): Slip[] {
  return [
    { ...ODD_SPACE, pattern: pattern(OUTSIDE_QUOTES + ODD) },
    { pattern: pattern(`${OUTSIDE_QUOTES}[“”„‘’]`), reason: 'this quote is a curly one', hint: 'Write it as ".' },
    {
      pattern: pattern(`${OUTSIDE_QUOTES}(?:[=,[]|(?<=" *):) *0(?=\\d+\\s*(?:[,\\]}#]|$))`),
      reason: 'a number cannot start with a zero',
      hint: 'To keep its digits, put it in quotes.',
    },
  ]
}
