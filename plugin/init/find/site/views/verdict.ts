import type { Element, Root } from 'hast'
import { withBodiesParsed } from '../../../../select/outline.js'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { textOf } from '../../../../tree/text-of.js'
import { unlessFaulty } from '../../unless-faulty.js'
import { piecesOf, squash, tagsIn, textIn } from '../tags.js'

/** How a page that the plan makes compares with the old one. */
export interface Verdict {
  is: 'same' | 'but for quotes' | 'but for signs' | 'other'
  /** For the user: the first difference. */
  why?: string
}

const TYPOGRAPHY = /['"‘’“”«»…–—-]|\.{3}/g
const SHOWN = 30

/** Compares an old page with what is made for it, by their text, their scripts and their styles. */
export function verdictOn(old: Element, make: () => Root): Verdict {
  let fault = ''
  const parsed = (): Root => withBodiesParsed(make())
  const made = piecesOf(unlessFaulty(parsed, (reason) => (fault = reason))?.children ?? []).find(isElement)
  if (!made) return { is: 'other', why: fault.split('\n')[0] }
  const [before, after] = [old, made].map((top) => textIn(top).replace(/\s+/g, '').normalize())
  if (squash(before!) !== squash(after!)) return { is: 'other', why: differenceOf(squash(before!), squash(after!)) }
  const [had, has] = [old, made].map(codeIn)
  if (had !== has) return { is: 'other', why: `in its scripts or styles, ${differenceOf(had!, has!)}` }
  if (before === after) return { is: 'same' }
  const [plain, other] = [before!, after!].map((text) => text.replace(TYPOGRAPHY, ''))
  return { is: plain === other ? 'but for quotes' : 'but for signs', why: differenceOf(before!, after!) }
}

function differenceOf(before: string, after: string): string {
  let at = 0
  while (before[at] === after[at]) at++
  const around = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 10), at + SHOWN))
  return `${around(before)} would be ${around(after)}`
}

function codeIn(top: Element): string {
  const all = tagsIn(top, 'style, script:not([type="application/ld+json"]), link[rel=stylesheet]')
  const codes = all.map((tag) => (getAttr(tag, 'src') ?? getAttr(tag, 'href') ?? textOf(tag)).replace(/\s+/g, ''))
  return codes.sort().join('\n')
}
