/** Fields and their values, as a configuration or front matter has them. */
export type Fields = Record<string, unknown>

/** Whether a value has fields. */
export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

/** A value's fields, or none if it is of another kind. */
export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {}
}

/** A value that may be one item or a list of them, as a list. */
export function listOf(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : Array.isArray(value) ? value : [value]
}

/** A string or a number as text, or nothing for an empty one or any other value. */
export function stringOf(value: unknown): string | undefined {
  return (typeof value === 'string' && value !== '') || typeof value === 'number' ? String(value) : undefined
}

/** A flag, also in the spellings of YAML 1.1, which most generators read: `yes`, `no`, `on` and `off`. */
export function flagOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value
  if (typeof value !== 'string') return undefined
  return /^(?:true|yes|on)$/i.test(value) || (/^(?:false|no|off)$/i.test(value) ? false : undefined)
}

/**
 * Some fields with others laid over them, at every depth. `joinsLists` puts two lists together, and else the upper one
 * wins. A field whose name starts with `override` always wins, under the rest of its name.
 */
export function mergeFields(under: Fields, over: Fields, joinsLists = false, override?: string): Fields {
  const laid = Object.entries(over).map(([name, high]) => {
    if (override && name.startsWith(override)) return [name.slice(override.length), high]
    const low = Object.hasOwn(under, name) ? under[name] : undefined
    if (joinsLists && Array.isArray(low) && Array.isArray(high)) return [name, [...low, ...high]]
    return [name, isFields(low) && isFields(high) ? mergeFields(low, high, joinsLists, override) : high]
  })
  return { ...under, ...Object.fromEntries(laid) }
}

/** The value at some path of names, such as `markup.goldmark`. A template may give the path, so nothing inherited counts. */
export function settingAt(settings: unknown, path: string): unknown {
  const own = (value: unknown, name: string): unknown =>
    isFields(value) && Object.hasOwn(value, name) ? value[name] : undefined
  return path.split('.').reduce(own, settings)
}
