import { byCount, classesIn, isTag, markupOf, tagsIn, textIn, trailsIn, type Tag } from '../induce/tag.js'
import type { BuiltBody } from './built-body.js'
import type { Dressing } from './dressing.js'
import { learnPart, valueFact } from './part.js'

/** The data file that holds the old site's coloured code. */
export const COLOURS_FILE = 'coloured-code.json'

/** A block of code in our body, and the outermost element that is only for it in the old one. */
interface Block {
  ours: Tag
  old: Tag
}

const COLOURS = `/** The old generator's markup of each block of code, by its language and its text. */
const coloured = await load<Partial<Record<string, string>>>('${COLOURS_FILE}')`
const CODE_PARTS = `function codeIn(pre: Element) {
  const code = pre.children.find((child) => child.type === 'element') ?? pre
  const language = /language-(\\S+)/.exec(getAttr(code, 'class') ?? '')?.[1] ?? 'text'
  return { language, children: code.children }
}`
const WRAPPER = /highlight|code|chroma|language-|syntax|giallo/

/** What stood around code. We have not the old generator's lexers, so the blocks that it coloured are kept as data. */
export function dressCode(bodies: readonly BuiltBody[]): { dressings: Dressing[]; colours: Record<string, string> } {
  const blocks = bodies.flatMap(blocksIn)
  const changed = blocks.filter(({ ours, old }) => markupOf([ours]).trim() !== markupOf([old]).trim())
  const emptied = new Map(changed.map((block) => [block, withSlot(block.old)]))
  const formOf = (block: Block): string =>
    tagsIn(emptied.get(block)!)
      .map(({ name }) => name)
      .join()
  const [[usual] = []] = byCount(changed.filter(isWithoutExtras).map(formOf))
  const alike = changed.filter((block) => isWithoutExtras(block) && formOf(block) === usual)
  const named = alike.filter(({ ours }) => languageOf(ours))
  const examples = (named.length > 0 ? named : alike).map((block) => ({
    built: [emptied.get(block)!],
    subject: { language: languageOf(block.ours) ?? 'text' },
  }))
  const scope = { facts: [valueFact('language', 'code', false)], tests: [] }
  const signature = { name: 'code block', members: ['language', 'children'], type: 'Code' }
  const part = changed.length > blocks.length / 2 ? learnPart(examples, scope, signature) : undefined

  const isColoured = ({ old }: Block): boolean =>
    tagsIn(old).some(({ name, attrs }) => name === 'span' && (attrs.class ?? attrs.style) !== undefined)
  const isMade = new Set(part ? alike : blocks.filter((block) => !emptied.has(block)))
  const kept = blocks.filter((block) => !isMade.has(block) || (emptied.has(block) && isColoured(block)))
  const colours = Object.fromEntries(
    kept.toReversed().map(({ ours, old }) => [`${languageOf(ours) ?? 'text'} ${textIn(ours)}`, markupOf([old])]),
  )
  if (!part && kept.length === 0) return { dressings: [], colours }
  const plain = part ? 'codeBlock(codeIn(pre))' : 'pre'
  const step = `const dressCode = element((pre) => {
  const markup = coloured[\`\${codeIn(pre).language} \${textOf(pre)}\`]
  return markup ? html(markup) : ${plain}
})`
  const dressing: Dressing = {
    about: 'blocks of code',
    tag: part?.tag,
    declarations: (mockUp) => [
      CODE_PARTS,
      ...(part ? ['type Code = ReturnType<typeof codeIn>', `const codeBlock = ${part.code(mockUp)}`] : []),
      ...(kept.length > 0 ? [COLOURS, step] : []),
    ],
    rule: `['pre', ${kept.length > 0 ? 'dressCode' : `element((pre) => ${plain})`}]`,
  }
  return { dressings: [dressing], colours }
}

function blocksIn({ ours, old }: BuiltBody): Block[] {
  const own = tagsIn(ours).filter(({ name }) => name === 'pre')
  if (own.length === 0) return []
  const byLetters = new Map<string, Tag[]>()
  for (const trail of trailsIn(old)) {
    if (trail.at(-1)!.name !== 'pre') continue
    const letters = lettersOf(trail.at(-1)!)
    const isWrapper = (tag: Tag): boolean =>
      WRAPPER.test(tag.attrs.class ?? '') &&
      tagsIn(tag).every((each) => each.name !== 'pre' || ['', letters].includes(lettersOf(each))) &&
      !tagsIn(tag).some(({ name }) => name === 'p')
    byLetters.set(letters, [...(byLetters.get(letters) ?? []), trail.find(isWrapper) ?? trail.at(-1)!])
  }
  return own.flatMap((pre) => {
    const theirs = byLetters.get(lettersOf(pre))?.shift()
    return theirs ? { ours: pre, old: theirs } : []
  })
}

/** A block's text without its digits, which may number its lines, and without its spacing. */
function lettersOf(tag: Tag): string {
  return textIn(tag).replace(/[\s\d]/g, '')
}

/** Whether the old block's code has no numbers of lines in it or beside it. */
function isWithoutExtras({ ours, old }: Block): boolean {
  const texts = tagsIn(old).flatMap((tag) => (tag.name === 'pre' ? textIn(tag).replace(/\s/g, '') : []))
  return texts.join('') === textIn(ours).replace(/\s/g, '')
}

function languageOf(pre: Tag): string | undefined {
  return tagsIn(pre)
    .flatMap(classesIn)
    .find((name) => name.startsWith('language-'))
    ?.slice('language-'.length)
}

/** An old block with a slot in the place of its code. */
function withSlot(tag: Tag): Tag {
  const holds = tag.name === 'code' || (tag.name === 'pre' && !tagsIn(tag).some(({ name }) => name === 'code'))
  const slot: Tag = { name: 'span', attrs: {}, children: ['some code'], slot: 'children' }
  return { ...tag, children: holds ? [slot] : tag.children.map((child) => (isTag(child) ? withSlot(child) : child)) }
}
