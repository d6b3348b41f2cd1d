/** Front matter in which the fields that mean something to us have the name and the type that we expect. */
export interface Fields {
  /** The front matter, with `tags` and `categories` as lists of strings. */
  data: Record<string, unknown>
  /** The fields of `data` that were changed, as the parser gave them. */
  written: Record<string, unknown> | undefined
  /** The fields of `data` that the file has only in another letter case. */
  copied: string[] | undefined
}

/** The fields that hold names. */
export const LIST_FIELDS: readonly string[] = ['tags', 'categories']
const TEXT_FIELDS = new Set(['title', 'description', 'author', 'slug', 'permalink', ...LIST_FIELDS])
const KNOWN_FIELDS = new Set([...TEXT_FIELDS, 'date', 'draft'])

/** Settles the known fields, in place. `readAsTyped` gives the same front matter with its numbers as text. */
export function settleFields(data: Record<string, unknown>, readAsTyped: () => Record<string, unknown>): Fields {
  const fields: Fields = { data, written: undefined, copied: undefined }
  let typed: Record<string, unknown> | undefined
  for (const key of Object.keys(data)) {
    const field = KNOWN_FIELDS.has(key) ? key : key.trim().toLowerCase()
    if (field !== key) {
      if (!KNOWN_FIELDS.has(field) || field in data) continue
      data[field] = data[key]
      fields.copied = [...(fields.copied ?? []), field]
    }
    if (!TEXT_FIELDS.has(field)) continue
    const parsed = data[field]
    const hasLostDigits = Array.isArray(parsed) ? parsed.some(isNumeric) : isNumeric(parsed)
    if (hasLostDigits) data[field] = (typed ??= readAsTyped())[key]
    if (LIST_FIELDS.includes(field)) data[field] = asNames(data[field])
    if (data[field] !== parsed) fields.written = { ...fields.written, [field]: parsed }
  }
  return fields
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || value instanceof Date
}

function asNames(value: unknown): unknown {
  if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return value
  const names = [value].flat().filter((each) => each !== null && each !== '')
  return names.some((each) => typeof each === 'object') ? value : names.map(String)
}
