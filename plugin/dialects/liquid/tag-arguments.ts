import { toValue, type Context, type Liquid } from 'liquidjs'

/** One argument of a tag. */
interface TagArgument {
  name: string | undefined
  /** As it was typed, without any quotes. */
  text: string
  isQuoted: boolean
}

const ARGUMENT =
  /(?:([A-Za-z_][\w-]*)(?:\s*=\s*|:\s+|:(?!\/)))?(?:"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'|((?:\[[^\]\n]*\]|[^\s,]|,(?=[^\s"']))+))/g
const VALUE = /^(?:-?\d+(?:\.\d+)?|[A-Za-z_][\w-]*(?:\.[\w-]+|\[[^\]]+\])*)$/

/** The arguments that follow a tag's name: apart by spaces or commas, and named as `a=b` or `a: b`. */
export function argumentsIn(markup: string): TagArgument[] {
  return Array.from(markup.matchAll(ARGUMENT), ([, name, double, single, word]) => ({
    name,
    text: word ?? double?.replaceAll('\\"', '"') ?? single!.replaceAll("\\'", "'"),
    isQuoted: word === undefined,
  }))
}

/** What an argument stands for. A word that names no value stands for none. */
export function valueOf({ text, isQuoted }: TagArgument, liquid: Liquid, context: Context): unknown {
  return isQuoted || !VALUE.test(text) ? text : toValue(liquid.evalValueSync(text, context))
}

/** A value as a component is given it: a list or fields as JSON, and anything else as text. */
export function argumentText(value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'object' || value === null) return String(value ?? '')
  // Pages lead to each other, so only the first visit to each is written.
  const seen = new Set<unknown>()
  return JSON.stringify(value, (_, each: unknown) => {
    if (seen.has(each)) return undefined
    if (typeof each === 'object' && each !== null) seen.add(each)
    return each
  })
}
