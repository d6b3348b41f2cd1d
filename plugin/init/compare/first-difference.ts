const WORDS_BEFORE = 3
const WORDS_AFTER = 6
/** For scripts that put no space between words. */
const MOST_CHARACTERS = 50

/** A few words of each text around the first place where they differ, other than in spaces. */
export function firstDifference(oldText: string, newText: string): { old: string; new: string } | undefined {
  let [inOld, inNew] = [0, 0]
  while (inOld < oldText.length || inNew < newText.length) {
    if (oldText[inOld] === ' ') inOld++
    else if (newText[inNew] === ' ') inNew++
    else if (oldText[inOld] === newText[inNew]) {
      inOld++
      inNew++
    } else return { old: wordsAround(oldText, inOld), new: wordsAround(newText, inNew) }
  }
  return undefined
}

function wordsAround(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - MOST_CHARACTERS), index).split(' ')
  const after = text.slice(index, index + MOST_CHARACTERS).split(' ')
  const words = before.slice(-WORDS_BEFORE - 1).join(' ') + after.slice(0, WORDS_AFTER).join(' ')
  // A cut may fall between the halves of a character.
  return words.replace(/\p{Surrogate}/gu, '').trim()
}
