import type { Element } from 'hast'
import { content, replace } from '../../../rules/steps/node-steps.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { attributesOf, classesOf } from '../../../tree/attributes.js'
import { ENDS_PARAGRAPH } from '../../../tree/html/element-kinds.js'
import { html } from '../../../tree/html/parse-html.js'
import { toHtml } from '../../../tree/html/writer.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import { rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { splitUrl } from '../../../tree/urls/url.js'
import { isWords, ownTextStep } from '../own-text.js'
import { textNames } from './field-names.js'
import { Mismatch, type Fields } from './fields.js'
import type { Peers } from './peers.js'
import { joinedCode, type PlannedStep } from './plan.js'

/** The step for an element that holds only text. Wording that all samples share, as "Read more" is, stays in the layout. */
export function textSteps(own: NodeSpot<Element>, peers: Peers, fields: Fields): PlannedStep[] {
  const values = peers.map((peer) => peer && collapse(textOf(peer.node)))
  const names = textNames(own, values)
  const isFixed =
    /^(label|text|more)$/.test(names[0]!) && own.node.tagName !== 'p' && fields.names.some((name) => name !== 'url')
  const shown = values.filter((value) => value !== undefined)
  const isSame = shown.length > 1 && new Set(shown).size === 1
  const isHidden = classesOf(own.node).some((name) => /^(sr-only|visually-hidden)$/.test(name))
  if (!shown.some(Boolean) || (isSame && (isFixed || isHidden || !/[\p{L}\p{N}]/u.test(shown[0]!)))) return []
  const field = fields.add(names, values)
  return [{ code: `content(${fields.code(field, 'null')})`, make: (item) => content((item[field] as string) ?? null) }]
}

/** The steps for text that has no element of its own, as the date has not in "by <a>…</a> on July 8". */
export function looseTextSteps(own: NodeSpot<Element>, peers: Peers, fields: Fields): PlannedStep[] {
  return gapsOf(own).flatMap((sample, gap) => {
    const texts = peers.map((peer) => peer && gapsOf(peer)[gap])
    if (texts.every((text) => text === undefined || text === sample)) return []
    let lead = /^(?:(?:\p{Ll}{1,4}|by|\p{L}+:|[^\p{L}\p{N}\s]) )*/u.exec(sample)![0]
    while (texts.some((text) => text && !text.startsWith(lead))) lead = lead.replace(/\S+ $/, '')
    if (sample === lead) throw new Mismatch()
    const values = texts.map((text) => text?.slice(lead.length))
    const field = fields.add(textNames(own, values), values)
    const start = own.children.filter(holdsElement)[gap - 1]?.index ?? 0
    const index = own.children.slice(0, start).filter(({ node }) => isWords(node)).length
    const code = joinedCode([lead, ''], fields.code(field, "''"))
    return ownTextStep(own.node, index, code, (item) => lead + ((item[field] as string) ?? ''))
  })
}

/** The step for prose whose inline markup differs from sample to sample, or for an inline `<svg>`. */
export function markupSteps(own: NodeSpot<Element>, peers: Peers, fields: Fields): PlannedStep[] {
  const isIcon = own.node.tagName === 'svg'
  const values = peers.map((peer) => peer && collapse(toHtml(isIcon ? peer.node : peer.node.children)))
  if (new Set(values.filter((value) => value !== undefined)).size === 1) return []
  // Blocks belong in a layout, and markup from data has no file for a relative URL to start from.
  for (const { node } of peers.flatMap((peer) => elementsFrom(peer?.children ?? []))) {
    if (ENDS_PARAGRAPH.has(node.tagName)) throw new Mismatch()
    rewriteUrls(node.tagName, attributesOf(node), (url) => {
      if (splitUrl(url)?.path) throw new Mismatch()
      return url
    })
  }
  const field = fields.add(isIcon ? ['iconSvg'] : textNames(own, values).map((name) => `${name}Html`), values)
  const [name, step] = isIcon ? ['replace', replace] : ['content', content]
  return [
    { code: `${name}(html(${fields.code(field, "''")}))`, make: (item) => step(html((item[field] as string) ?? '')) },
  ]
}

/** The text before, between and after an element's child elements. */
export function gapsOf(spot: NodeSpot): string[] {
  const gaps = ['']
  for (const child of spot.children) {
    if (holdsElement(child)) gaps.push('')
    else gaps[gaps.length - 1] += textOf(child.node)
  }
  return gaps.map(collapse)
}
