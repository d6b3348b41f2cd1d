import { CreaseworkError, describe } from '../../report/error.js'
import type { Location } from '../../report/location.js'
import { looksLikeDate } from '../data/parse-date.js'
import { locateField } from '../data/validate.js'

/** What one field says about publishing its entry. */
type Verdict = 'publish' | 'withhold' | 'unclear'

const FIELD = /^[\s_]*(?:is|post)?[ _-]?(?:(draft|(?:un|not[ _-]?)published)|(publish(?:ed)?)|status)\s*$/i
const IS_STATUS = /^status$/i
const YES = /^(?:true|yes|y|on|1)$/i
const NO = /^(?:false|no|n|off|0)$/i
const WITHHELD_STATUS = /^(?:(?:auto-)?draft|(?:un|not[ _-]?)published|private|trash)$/i
const PUBLISHED_STATUS = /^publish(?:ed)?$/i
const DRAFTS_FOLDER = /(?:^|\/)_drafts\//i
// The first lines, past any comment, if they start with a field or with something like a fence.
const OPENING_LINES = /^\s*(?:<!--[^]*?-->\s*)?(?=[-–—+;\u200B]|```.*\n---|<!--|[\w-]+ ?[:=：])(?:.+\n?)+/
const LOOSE_FIELD = /^([\w-]+) ?[:=：][^\S\n]*["']?(.*?)["']?$/gm

/** Whether an entry's folder or front matter keeps it out of a build. Where that is in doubt it does, with a note. */
export function isWithheld(
  data: Record<string, unknown>,
  file: string,
  path: string,
  notes: CreaseworkError[],
): boolean {
  const said: Partial<Record<Verdict, string>> = {}
  for (const field in data) {
    const verdict = verdictOf(field, data[field])
    // A `status` is the last resort, since it may only describe the page.
    if (verdict && (!said[verdict] || IS_STATUS.test(said[verdict]))) said[verdict] = field
    if (verdict === 'unclear' && field === 'draft') {
      throw new CreaseworkError(`\`draft\` must be true or false, not ${describe(data.draft)}`, {
        at: locateField(file, [field]),
      })
    }
  }
  const { publish, withhold, unclear } = said
  if (unclear) {
    const value = data[unclear] === null ? 'empty' : describe(data[unclear])
    const reason = `\`${unclear}\` is ${value}, which could mean either`
    notes.push(notPublished(reason, locateField(file, [unclear]), 'Write true or false, or rename the field.'))
  } else if (publish && withhold) {
    const reason = `\`${withhold}\` and \`${publish}\` contradict each other`
    notes.push(notPublished(reason, locateField(file, [withhold]), 'Remove or rename one of them.'))
  } else if (withhold && IS_STATUS.test(withhold)) {
    const hint = 'Add `draft: true` if that is meant. If the field only describes the page, rename it.'
    notes.push(notPublished(`\`${withhold}\` is ${describe(data[withhold])}`, locateField(file, [withhold]), hint))
  }
  return Boolean(withhold ?? unclear) || DRAFTS_FOLDER.test(path)
}

/** The field that marks a draft, by any of the spellings that we know. */
export function draftFieldOf(data: Record<string, unknown>): string | undefined {
  return Object.keys(data).find((field) => verdictOf(field, data[field]) === 'withhold')
}

/** Whether an entry is withheld that has no front matter. It may open with fields whose fence is missing or mistyped. */
export function opensAsDraft(text: string, file: string, notes: CreaseworkError[]): boolean {
  for (const [, field, value] of OPENING_LINES.exec(text)?.[0].matchAll(LOOSE_FIELD) ?? []) {
    if (verdictOf(field!, value) !== 'withhold') continue
    const reason = `\`${field}\` marks a draft, but stands outside any front matter`
    const hint = 'Start the file with a line of ---, write each field as `name: value`, and end them with another ---.'
    notes.push(notPublished(reason, locateField(file, [field!]), hint))
    return true
  }
  return false
}

/** The note for an entry that is left out because we cannot tell whether it is a draft. */
export function notPublished(reason: string, at: Location, hint: string): CreaseworkError {
  return new CreaseworkError(`Not published: ${reason}`, { at, hint, code: 'unclear-draft' })
}

function verdictOf(field: string, value: unknown): Verdict | undefined {
  const [isKnown, meansDraft, meansPublished] = FIELD.exec(field) ?? []
  if (!isKnown) return undefined
  const text = String(value ?? '').trim()
  if (YES.test(text) || NO.test(text)) {
    // A status of true or 0 is a site's own affair.
    if (!meansDraft && !meansPublished) return undefined
    return YES.test(text) === Boolean(meansDraft) ? 'withhold' : 'publish'
  }
  if (meansDraft) return value === null || value === '' ? undefined : 'unclear'
  if (WITHHELD_STATUS.test(text)) return 'withhold'
  if (PUBLISHED_STATUS.test(text)) return 'publish'
  return meansPublished && !looksLikeDate(value) ? 'unclear' : undefined
}
