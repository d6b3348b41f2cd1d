/**
 * Gives a function that tests text against a pattern with classes such as `\p{L}`. V8 takes a millisecond or two to
 * read one as a literal, used or not, so this waits until it is used.
 */
export function unicodePattern(source: string, flags = 'u'): (text: string) => boolean {
  let pattern: RegExp | undefined
  return (text) => (pattern ??= new RegExp(source, flags)).test(text)
}
