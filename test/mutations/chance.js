/** Random choices from a seed. */
export function chanceFrom(seed) {
  let state = seed
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    const mixed = Math.imul(state ^ (state >>> 15), 2246822519)
    return ((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32
  }
  const below = (count) => Math.floor(next() * count)
  const pick = (items) => items[below(items.length)]
  const word = () => Array.from({ length: 2 + below(2) }, () => pick('bdfgklmnprstv') + pick('aeiou')).join('')
  return {
    below,
    pick,
    word,
    words: (count) => Array.from({ length: count }, word).join(' '),
    happens: (likelihood) => next() < likelihood,
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  }
}
