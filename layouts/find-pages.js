// Asks the index that Pagefind writes. `findPages(query)` gives Pagefind's results, or throws if it cannot be loaded.
{
  // The link to the front page carries the site's base, and the index lies below it.
  const script = new URL('pagefind/pagefind.js', document.querySelector('.brand').href)
  const SAMPLED_PAGES = 20
  const HAS_NO_SPACES = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u
  let loading
  let retries = 0
  let lostParts = 0

  // When a part of the index does not arrive, Pagefind answers without it, and tells only the console.
  const { error } = console
  console.error = (...args) => {
    if (typeof args[0] === 'string' && args[0].startsWith('Failed to load the index chunk')) lostParts++
    error(...args)
  }

  const load = async () => {
    // Pagefind remembers that it failed to start, and a new address gives a new copy of it.
    const pagefind = await import(retries > 0 ? `${script}?try=${retries}` : script)
    // A worker has another console.
    await pagefind.options({ noWorker: true })
    return pagefind
  }

  const lettersOf = (text) =>
    text
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '')

  // For a word that it lacks, Pagefind takes the longest start of it that it has: "a" for "authentication".
  const isOnSomePage = async (pagefind, word) => {
    const letters = lettersOf(word)
    if (!letters || HAS_NO_SPACES.test(word)) return true
    // In quotes, it takes only forms of that word. What is left is a word that is half typed.
    if ((await pagefind.search(`"${word}"`)).results.length > 0) return true
    const { results } = await pagefind.search(word)
    const pages = await Promise.all(results.slice(0, SAMPLED_PAGES).map((result) => result.data()))
    return pages.some(({ raw_content: text, locations, meta }) => {
      const words = text.split(text.includes('\u200B') ? '\u200B' : /\s+/)
      const matched = locations.map((at) => words[at] ?? '')
      const titleWords = meta.title?.split(' ') ?? []
      return (
        matched.some((each) => lettersOf(each).includes(letters)) ||
        titleWords.some((each) => lettersOf(each).startsWith(letters))
      )
    })
  }

  window.findPages = async (query) => {
    const lostBefore = lostParts
    try {
      const pagefind = await (loading ??= load())
      const { results } = await pagefind.search(query)
      const words = results.length > 0 ? query.replaceAll('"', '').split(/\s+/) : []
      const found = await Promise.all(words.map((word) => isOnSomePage(pagefind, word)))
      if (lostParts > lostBefore) throw new Error('A part of the search index could not be loaded')
      return found.every(Boolean) ? results : []
    } catch (cause) {
      // The next search starts afresh, for the site may have been published anew.
      loading = undefined
      retries++
      throw cause
    }
  }
}
