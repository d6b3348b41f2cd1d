import type { Element } from 'hast'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { commonest } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { codeParts } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import { TEXTS, type SitePlan } from '../../../plan/site-plan.js'
import { Stock } from '../induce/scope.js'
import { markupOf, tagOf, tagsIn, textIn, trailsIn } from '../tags.js'
import { CHILDREN, type BuiltBody } from './built-body.js'
import type { BodyParts, Dressing } from './part.js'

/** A block of code in our body, and the outermost element that is only for it in the old one. */
interface Block {
  ours: Element
  old: Element
}

const WRAPPER = /highlight|code|chroma|language-|syntax|giallo/

/** What stood around code. We have not the old generator's lexers, so the blocks that it coloured are kept as data. */
export function dressCode(plan: SitePlan, parts: BodyParts, bodies: readonly BuiltBody[]): Dressing[] {
  const blocks = bodies.flatMap(blocksIn)
  const changed = blocks.filter(({ ours, old }) => markupOf([ours]).trim() !== markupOf([old]).trim())
  const emptied = new Map(changed.map((block) => [block, withSlot(block.old)]))
  const formOf = (block: Block): string => `${tagsIn(emptied.get(block)!).map(({ tagName }) => tagName)}`
  const usual = commonest(changed.filter(isWithoutExtras).map(formOf))
  const alike = changed.filter((block) => isWithoutExtras(block) && formOf(block) === usual)
  const all = alike.map((each) => ({ built: [emptied.get(each)!], subject: { ...codeParts(each.ours) } }))
  const named = all.filter(({ subject }) => subject.language !== 'text')
  const scope = new Stock(plan).shows('code', js`language`)
  const isUsual = changed.length > blocks.length / 2
  const part = isUsual ? parts.learn(named.length > 0 ? named : all, scope, 'code block', 'CodeParts') : undefined

  const isColoured = ({ old }: Block): boolean => tagsIn(old, 'span:is([class], [style])').length > 0
  const isMade = new Set(part ? alike : blocks.filter((block) => !emptied.has(block)))
  const kept = blocks.filter((block) => !isMade.has(block) || (emptied.has(block) && isColoured(block)))
  const plain = part ? js`${plan.define('codeBlock', { module: 'prose', value: part })}(codeParts(pre))` : js`pre`
  if (kept.length === 0) return part ? [['code', js`['pre', element((pre) => ${plain})]`]] : []
  const value = Object.fromEntries(kept.toReversed().map(({ ours, old }) => [codeParts(ours).key, markupOf([old])]))
  const comment = "The old generator's markup of each block of code, by its language and its text."
  plan.defineData('coloured', 'prose', 'coloured-code.json', value, TEXTS, comment)
  const about = 'code. Old blocks keep their colours, in data/coloured-code.json, and new ones need `highlight`'
  return [[about, js`['pre', element((pre) => markup(coloured[codeParts(pre).key]) ?? ${plain})]`]]
}

function blocksIn({ ours, old }: BuiltBody): Block[] {
  const own = tagsIn(ours, 'pre')
  const byLetters = new Map<string, Element[]>()
  for (const trail of own.length > 0 ? trailsIn(old) : []) {
    const pre = trail.at(-1)!
    if (pre.tagName !== 'pre') continue
    const letters = lettersOf(pre)
    const isWrapper = (tag: Element): boolean =>
      WRAPPER.test(getAttr(tag, 'class') ?? '') &&
      tagsIn(tag, 'p, pre').every((each) => each.tagName === 'pre' && ['', letters].includes(lettersOf(each)))
    getOrMake(byLetters, letters, () => []).push(trail.find(isWrapper) ?? pre)
  }
  return own.flatMap((pre) => {
    const theirs = byLetters.get(lettersOf(pre))?.shift()
    return theirs ? { ours: pre, old: theirs } : []
  })
}

/** A block's text without its digits, which may number its lines, and without its spacing. */
function lettersOf(tag: Element): string {
  return textIn(tag).replace(/[\s\d]/g, '')
}

/** Whether the old block's code has no numbers of lines in it or beside it. */
function isWithoutExtras({ ours, old }: Block): boolean {
  return tagsIn(old, 'pre').map(textIn).join('').replace(/\s/g, '') === textIn(ours).replace(/\s/g, '')
}

/** An old block with a slot in the place of its code. */
function withSlot(tag: Element): Element {
  const holds = tag.tagName === 'code' || (tag.tagName === 'pre' && !tagsIn(tag, 'code')[0])
  if (holds) return { ...tag, children: [tagOf('span', ['some code'], CHILDREN)] }
  return { ...tag, children: tag.children.map((child) => (isElement(child) ? withSlot(child) : child)) }
}
