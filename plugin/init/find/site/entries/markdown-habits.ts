import type { Entry } from '../../../../content/entries/entry.js'
import { best, sampleOf } from '../../../../tree/counting.js'
import { textOf } from '../../../../tree/text-of.js'
import { lambda, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { BuiltPage } from '../old/old-output.js'
import { tagsIn, textIn } from '../tags.js'

const HYPHENATED = js`text.replace(/[^\\p{L}\\p{N}]+/gu, '-').replace(/^-|-$/g, '')`
/** As Hexo does, as many others do, and as markdown-it-anchor does. */
const SPELLINGS = [
  HYPHENATED,
  js`${HYPHENATED}.toLowerCase()`,
  js`encodeURIComponent(text.toLowerCase().replace(/\\s+/g, '-'))`,
]
const MOST_ASKED = 50

/** The rules that give headings the ids that they had on their old pages, unless ours are as good. */
export function learnHeadingIds(plan: SitePlan, pairs: ReadonlyMap<Entry, BuiltPage>): Expr | undefined {
  const headings = sampleOf([...pairs], MOST_ASKED).flatMap(([entry, { top }]) => {
    const had = new Set(tagsIn(top).map(({ properties }) => properties.id))
    return entry.headings.map(({ id, text }) => ({ id, text, had }))
  })
  const keptBy = (expr: Expr): number => headings.filter((each) => each.had.has(plan.valueOf(expr, each))).length
  const spelling = best([js`id`, ...SPELLINGS], keptBy)!
  return SPELLINGS.includes(spelling) ? js`[headingIds(${lambda(['text'], spelling)})]` : undefined
}

/** Whether the apostrophes of some entries are mostly curly on their pages. */
export function hasCurledQuotes(pairs: ReadonlyMap<Entry, BuiltPage>): boolean {
  const verdicts = [...pairs].flatMap(([{ body }, { top }]) => {
    const words = /\w+'\w+/.exec(textOf(body))?.[0]
    return words ? textIn(top).includes(words.replace("'", '’')) : []
  })
  return verdicts.filter(Boolean).length > verdicts.length / 2
}
