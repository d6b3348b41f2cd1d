const DIGITS = /\d+/g

/**
 * A string that sorts, by `<`, as a reader expects: without regard to case or accents, and with "Part 2" before
 * "Part 10". `Intl.Collator` would make the order depend on the machine's locale and on its version of ICU.
 */
export function naturalKey(text: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036F]/g, '')
    .toLowerCase()
  return plain.replace(DIGITS, (digits) => {
    const number = digits.replace(/^0+(?=\d)/, '')
    // The longer number is the greater, so its length goes first.
    return `0${String.fromCharCode(number.length)}${number}`
  })
}

/** Compares numbers, or strings by their code units. */
export function compare<Key extends string | number>(a: Key, b: Key): number {
  return a < b ? -1 : Number(a > b)
}
