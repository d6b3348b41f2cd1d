import { escapeText } from '../../tree/escape.js'

const BLANK = /^\s+$/

/** A line's tokens as HTML, with the spans that shiki would write: a blank one joins the token after it. */
export function lineHtml<Token extends { content: string }>(
  tokens: readonly Token[],
  startTagOf: (token: Token) => string,
): string {
  let html = '<span class="line">'
  let blanks = ''
  for (const [index, token] of tokens.entries()) {
    if (index < tokens.length - 1 && BLANK.test(token.content)) blanks += token.content
    else {
      html += `${startTagOf(token)}${blanks}${escapeText(token.content)}</span>`
      blanks = ''
    }
  }
  return `${html}</span>`
}

/** Code that has no grammar, with the spans that shiki would write. */
export function plainHtml(code: string): string {
  const [start, end] = ['<span class="line"><span>', '</span></span>']
  return start + escapeText(code).replace(/\r?\n/g, `${end}\n${start}`) + end
}
