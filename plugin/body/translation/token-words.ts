import type { PlainUse } from '../components/component.js'
import type { ForeignUse } from './syntax.js'

/** A use that a dialect found. Its number is its index among them. */
export interface TokenUse extends PlainUse, Pick<ForeignUse, 'isText' | 'isSource' | 'isHtml' | 'isOneWord'> {
  hasInside: boolean
}

/** Gives the text for a use that stands where no markup can, and what it holds. */
export type UseReader = (use: PlainUse, inner: string) => string

/** The words that stand for a use in a text. They are only letters and digits, so Markdown leaves them whole anywhere. */
export const TOKEN: RegExp = /CW(CALL|END)(\d+)X/g

/** The words for the two ends of the use of some number. */
export function tokensFor(number: number): [start: string, end: string] {
  return [`CWCALL${number}X`, `CWEND${number}X`]
}

/** Whether a text has one of those words. */
export function holdsToken(text: string): boolean {
  return text.includes('CWCALL') || text.includes('CWEND')
}

/** A text without them. */
export function withoutTokens(text: string): string {
  return text.replace(TOKEN, '')
}
