// Small changes to the text of data, made before a parser sees it. None of them moves anything to another line.

const FENCED = /^(\s*)(`{3,}|~{3,})[\w .-]*(\n(?:[^]*\n)?)\2\s*$/
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g
const TOML_STRING = /"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'/
const TOML_TOKEN = new RegExp(
  `${TOML_STRING.source}|#.*|[\\w:.+-]+(?: \\d\\d:[\\w:.+-]+)?([ \\t]*=)?|[[\\]{}=\\n]`,
  'g',
)
// What stands before a value on its line: indentation and dashes, a key, anchors and tags.
const YAML_LEAD = /( *(?:-[ \t]+)*)((?:"[^"\n]*"|'[^'\n]*'|[^\s"'[{#].*?):(?:[ \t]+|$))?(?:[&!]\S*[ \t]*)*/my
const YAML_QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'/y
const YAML_FLOW_TOKEN = new RegExp(
  `(?=["'])(?<=(?:^|[[{,:])[ \\t]*)(?:${YAML_QUOTED.source})|(?<=\\s)#.*|[[\\]{}]`,
  'gm',
)

/** Data without the Markdown fence that was copied with it. */
export function unfenced(text: string): string {
  return text.replace(FENCED, '$1$3')
}

/** Sound JSON with each number in quotes. */
export function quoteJsonNumbers(text: string): string {
  return text.replace(JSON_TOKEN, (token, number?: string) => (number ? `"${number}"` : token))
}

/** Sound TOML with each number, date and time replaced. */
export function replaceTomlNumbers(text: string, replace: (written: string, offset: number) => string): string {
  let depth = 0
  let isInValue = false
  return text.replace(TOML_TOKEN, (token, _equals, offset: number) => {
    if (token === '\n') isInValue = depth > 0
    else if (token.startsWith('#')) return token
    else if (token.endsWith('=')) isInValue = true
    else if (!isInValue) return token
    else if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    else if (/^(?:[\d+-]|inf$|nan$)/.test(token)) return replace(token, offset)
    return token
  })
}

/** YAML with the later lines of each bracket and quotation indented. The standard demands that, and few readers do. */
export function indentYamlContinuations(text: string): string {
  let mended = ''
  let parentIndent = -1
  let isInScalar = false
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = endOfLine(text, start)
    const line = text.slice(start, end)
    const indent = line.search(/[^ ]|$/)
    if (/^\s*(?:#|$)/.test(line) || (isInScalar && indent > parentIndent)) {
      mended += line
      continue
    }
    YAML_LEAD.lastIndex = start
    const [lead, margin, key] = YAML_LEAD.exec(text)!
    if (key) parentIndent = margin!.length
    else if (margin!.includes('-')) parentIndent = margin!.lastIndexOf('-')
    const value = line.slice(lead.length)
    isInScalar = /^[^\s"'[{#]/.test(value) && !/^---\s*$|^%/.test(line)
    if (!/^["'[{]/.test(value)) {
      mended += line
      continue
    }
    const closed = endOfFlow(text, start + lead.length, parentIndent)
    if (closed === undefined) return mended + text.slice(start)
    end = endOfLine(text, closed)
    mended += text.slice(start, end).replace(/\n(?!$)/g, `\n${' '.repeat(parentIndent + 1)}`)
  }
  return mended
}

function endOfLine(text: string, from: number): number {
  return text.indexOf('\n', from) + 1 || text.length
}

/** Where the bracket or quotation that opens at an offset ends, if it does. */
function endOfFlow(text: string, from: number, parentIndent: number): number | undefined {
  YAML_QUOTED.lastIndex = YAML_FLOW_TOKEN.lastIndex = from
  if (/["']/.test(text[from]!)) {
    const quoted = YAML_QUOTED.exec(text)?.[0]
    // A forgotten quote must not swallow the fields below it, of which one may be `draft`.
    const nextField = new RegExp(`\\n {0,${Math.max(0, parentIndent)}}(?:- +)?[\\w-]+:\\s`)
    return quoted && !nextField.test(quoted) ? from + quoted.length : undefined
  }
  let depth = 0
  for (let token; (token = YAML_FLOW_TOKEN.exec(text)?.[0]);) {
    if (token === '[' || token === '{') depth++
    else if ((token === ']' || token === '}') && --depth === 0) return YAML_FLOW_TOKEN.lastIndex
  }
  return undefined
}
