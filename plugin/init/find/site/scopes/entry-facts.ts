import type { Entry } from '../../../../content/entries/entry.js'
import { member, type Expr } from '../../../plan/expression.js'
import { renderLines } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import { isPlainKey } from '../../../plan/print.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { topFolderOf } from '../entries/entries.js'
import type { Stock } from '../induce/scope.js'
import type { Habits } from './habits.js'

/** What some entries have: the fields of their front matter, by what those hold, and their top folders. */
export interface FieldKinds {
  /** Text or a number, such as `author` and `cover.image`. */
  texts: string[]
  /** Lists of words. */
  lists: string[]
  /** True or false, or anything of which only the presence can be asked. */
  flags: [name: string, value: boolean][]
  folders: string[]
  hasTitles: boolean
}

/** An expression for an entry, and whether there may be none. Then its body is not looked into. */
export interface EntryOf {
  expr: Expr
  isMaybe?: boolean
}

const TELLING = /^(?:title|description|subtitle|summary|author|category)$/
const NO_CONTENT = /^(?:date|layout|slug|url|permalink|params|aliases)$/
const MARKED_UP = /\]\(|[`*].+[`*]|<\/\w/

/** What the front matter of some entries holds. A field that is text in one and a list in the next is neither. */
export function fieldsOf(entries: readonly Entry[]): FieldKinds {
  const [texts, lists, others] = [new Set<string>(), new Set<string>(), new Set<string>()]
  const flags = new Map<string, [string, boolean]>()
  const visit = (fields: object, above: string): void => {
    for (const [name, value] of Object.entries(fields) as [string, unknown][]) {
      if (!isPlainKey(name) || NO_CONTENT.test(above + name) || (value ?? null) === null) continue
      if (typeof value === 'string' || typeof value === 'number') texts.add(above + name)
      else if (Array.isArray(value) && value.every((each) => typeof each === 'string')) lists.add(above + name)
      else others.add(above + name)
      if (above === '' && typeof value !== 'string') flags.set(`${name} ${value === false}`, [name, value !== false])
      if (above === '' && value!.constructor === Object) visit(value as object, `${name}.`)
    }
  }
  for (const { data } of entries) visit(data, '')
  const isInText = (path: string): boolean => texts.has(/^(.*)\./.exec(path)?.[1] ?? '')
  return {
    texts: [...texts].filter((path) => !lists.has(path) && !others.has(path) && !isInText(path)),
    lists: [...lists].filter((path) => !path.includes('.') && !others.has(path) && !texts.has(path)),
    flags: [...flags.values()],
    folders: [...new Set(entries.flatMap((each) => topFolderOf(each) ?? []))],
    hasTitles: entries.every(({ data }) => data.title),
  }
}

/** Defines `lineOf`, which renders an item of a list in front matter, and gives the lists that have Markdown in them. */
export async function defineLines(plan: SitePlan, entries: readonly Entry[], dialect?: string): Promise<string[]> {
  const curlsQuotes = dialect === 'hugo' || dialect === 'jekyll'
  const linesOf = (fields: string[]): Expr =>
    js`entries.flatMap((entry) => ${fields.map((field) => js`entry.data[${field}] ?? []`)}.flat())`
  const read = (fields: string[]): string[] => plan.valueOf(linesOf(fields))
  const fields = fieldsOf(entries).lists.filter((field) => read([field]).some((line) => MARKED_UP.test(line)))
  const value = js`await renderLines(${linesOf(fields)}, ${curlsQuotes})`
  plan.define('lineOf', { module: 'content', value, known: await renderLines(read(fields), curlsQuotes) })
  return fields
}

/** A field of an entry, such as `data.cover.image`. */
export function fieldOf({ expr, isMaybe }: EntryOf, path: string): Expr {
  return path.split('.').reduce((of, key, depth) => member(of, key, depth === 0 ? isMaybe : depth > 1), expr)
}

/** Adds what a link to an entry shows, and gives the expression for its title. */
export function addLinkTo(stock: Stock, entry: EntryOf, { hasTitles }: FieldKinds): Expr {
  const { expr, isMaybe: isOptional } = entry
  const title = hasTitles ? fieldOf(entry, 'data.title') : isOptional ? js`titleIfAny(${expr})` : js`titleOf(${expr})`
  stock.shows('url', fieldOf(entry, 'url'), { isOptional }).shows('title', title, { isOptional })
  return title
}

/** Adds what a view can show of an entry, and what it can ask of one beside whether it has some fact. */
export function addEntryFacts(stock: Stock, entry: EntryOf, fields: FieldKinds, { speeds }: Habits): void {
  const [{ expr, isMaybe }, title] = [entry, addLinkTo(stock, entry, fields)]
  const field = (path: string): Expr => fieldOf(entry, path)
  const weak = { isTelling: false, isOptional: isMaybe }
  const optional = { ...weak, isOptional: true }
  for (const path of fields.texts.filter((each) => each !== 'title'))
    stock.shows(path.replace('.', ' '), field(`data.${path}`), { isOptional: true, isTelling: TELLING.test(path) })
  for (const name of fields.lists)
    for (const joint of [', ', ',']) stock.shows(name, js`${field(`data.${name}`)}?.join(${joint})`, optional)
  stock.shows('slug', js`${field('slug')}.split('/').at(-1)`, optional).shows('file', field('id'), weak)

  for (const about of [field('date'), field('updated')]) stock.asks(about, { about })
  for (const flag of fields.folders) stock.asks(js`${field('id')}.startsWith(${flag})`, { about: field('id'), flag })
  for (const [flag, value] of fields.flags) {
    const about = field(`data.${flag}`)
    stock.asks(value ? about : js`${about} === false`, { about, flag })
  }
  // A theme may leave out its own title where the text starts with one.
  stock.asks(js`${field('headings')}.some(({ depth }) => depth === 1)`, { about: field('headings'), flag: 'h1' })
  if (isMaybe) return

  stock.shows('url', js`absoluteUrl(${expr}.url)`).shows('title', js`${title}.toLowerCase()`, weak)
  stock.shows('anchor', js`${expr}.headings[0]?.id`, optional)
  for (const [speed, round] of speeds) {
    const minutes = js`minutesOf(${expr}, ${speed}, ...${round === 'ceil' ? [] : [js`Math[${round}]`]})`
    stock.shows('reading time', minutes, { ...weak, cue: /\d[\s-]*min/i })
    stock.asks([js`${minutes} > 1`, js`wordsOf(${expr}).length < ${speed}`], { about: minutes })
  }
  stock.shows('words', js`wordsOf(${expr}).length`, weak)
}
