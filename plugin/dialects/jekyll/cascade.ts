import { isUnderGlob } from '../shared/globs.js'
import { fieldsOf, listOf, mergeFields, stringOf, type Fields } from '../shared/values.js'
import type { Config } from './config.js'

/** Gives the front matter that `defaults` sets for a path of some type. A longer path wins, then a scope with a type, then the later. */
export function defaultsReader({ fields, collectionsFolder }: Config): (path: string, type: string) => Fields {
  const sets = listOf(fields.defaults).map((each) => {
    const { scope, values } = fieldsOf(each)
    const written = (stringOf(fieldsOf(scope).path) ?? '').replace(/^\//, '')
    const path = written.startsWith(collectionsFolder) ? written.slice(collectionsFolder.length) : written
    const type = stringOf(fieldsOf(scope).type)?.replace(/^(?:page|post|draft)$/, '$&s')
    return { scope: path, type, values: fieldsOf(values), rank: written.length * 2 + (type ? 1 : 0) }
  })
  sets.sort((a, b) => a.rank - b.rank)
  return (path, type) =>
    sets
      .filter((set) => (set.type ?? type) === type && isInScope(path, set.scope))
      .reduce((all, { values }) => mergeFields(all, values), {})
}

/** A scope is what a path starts with, and may end in the middle of a name. */
function isInScope(path: string, scope: string): boolean {
  return scope.includes('*') ? isUnderGlob(path, scope.replace(/(?<!\*)$/, '*')) : path.startsWith(scope)
}
