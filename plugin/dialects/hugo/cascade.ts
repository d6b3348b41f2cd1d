import { matchesGlob, widePattern } from '../shared/globs.js'
import { fieldsOf, isFields, listOf, settingAt, type Fields } from '../shared/values.js'
import { withLowerNames } from './config.js'
import type { PageFile } from './sources.js'

/** Whether a page is among those that the `target` of a cascade or a permalink names. */
export function isTarget({ key, kind, language }: PageFile, target: Fields): boolean {
  const fits = (value: string, globs: unknown): boolean =>
    globs === undefined || listOf(globs).some((glob) => fitsGlob(value, String(glob).toLowerCase()))
  return (
    fits(key || '/', target.path) &&
    fits(kind, target.kind) &&
    fits(language.code, target.lang ?? settingAt(target, 'sites.matrix.languages')) &&
    fits('production', target.environment)
  )
}

/** A page's front matter with what it inherits from some cascades, nearest first. Each of its `params` is a field too. */
export function inherited(page: PageFile, own: Fields, cascades: readonly unknown[]): Fields {
  if (cascades.length === 0 && own.params === undefined) return own
  const data = { ...own }
  const taken = new Set(Object.keys(own).map((name) => name.toLowerCase()))
  const add = (fields: Fields, areParams: boolean): void => {
    for (const [name, value] of Object.entries(fields)) {
      if (taken.has(name.toLowerCase()) || /^(?:_?target|params|__proto__)$/i.test(name)) continue
      if (areParams) data.params = { [name]: value, ...fieldsOf(data.params) }
      // As a field, such a parameter would say what Hugo does not take it to say.
      if (areParams && /^(?:url|slug|draft|date|build|headless|aliases)$/i.test(name)) continue
      taken.add(name.toLowerCase())
      data[name] = value
    }
  }
  add(fieldsOf(own.params), true)
  for (const cascade of cascades.flat().filter(isFields)) {
    if (!isTarget(page, withLowerNames(fieldsOf(cascade.target ?? cascade['_target'])))) continue
    add(cascade, false)
    add(fieldsOf(cascade.params), true)
  }
  return data
}

/** In Hugo two stars cross folders wherever they stand, and braces may hold a single choice. */
function fitsGlob(value: string, glob: string): boolean {
  const [, before, choices, after] = /^([^{]*)\{([^{}]*)\}(.*)$/.exec(glob) ?? []
  if (choices !== undefined) return choices.split(',').some((choice) => fitsGlob(value, before + choice.trim() + after))
  if (/\*\*/.test(glob) && !/(?<!\*)\*(?!\*)/.test(glob))
    return widePattern(glob.replaceAll('**', '*'))?.test(value) ?? false
  return matchesGlob(value, glob)
}
