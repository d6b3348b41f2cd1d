// The search dialog, over the index that Pagefind writes. The focus stays in the field while the arrows pick a result.
if (document.querySelector('.search')) {
  const MOST_PAGES = 10
  const MOST_SECTIONS = 3
  const opener = document.querySelector('.search-button')
  const dialog = document.querySelector('.search')
  const field = dialog.querySelector('input')
  const status = dialog.querySelector('.search-status')
  const list = dialog.querySelector('.search-results')
  // The link to the front page carries the site's base, and the index lies below it.
  const index = new URL('pagefind/pagefind.js', document.querySelector('.brand').href)
  const picked = () => list.querySelector('[aria-selected=true]')

  const pick = (result) => {
    for (const each of list.children) each.setAttribute('aria-selected', each === result)
    if (result) field.setAttribute('aria-activedescendant', result.id)
    else field.removeAttribute('aria-activedescendant')
  }

  const resultFor = ({ url, title, excerpt, page }, number) => {
    const result = dialog.querySelector('template').content.firstElementChild.cloneNode(true)
    Object.assign(result, { href: url, id: `result:${number}`, role: 'option' })
    result.querySelector('strong').textContent = title === page ? page : `${page} › ${title}`
    // Pagefind escapes an excerpt, and then adds <mark> to it.
    result.querySelector('span').innerHTML = excerpt
    return result
  }

  const show = (sections, message) => {
    list.replaceChildren(...sections.map(resultFor))
    list.hidden = sections.length === 0
    list.scrollTop = 0
    field.setAttribute('aria-expanded', !list.hidden)
    status.textContent = message
    pick(list.firstElementChild)
  }

  const scoreOf = (section) => section.weighted_locations.reduce((sum, match) => sum + match.balanced_score, 0)

  const bestSections = ({ meta, sub_results }) =>
    sub_results
      .toSorted((a, b) => scoreOf(b) - scoreOf(a))
      .slice(0, MOST_SECTIONS)
      .map((section) => ({ ...section, page: meta.title }))

  const search = async () => {
    const words = field.value.trim()
    if (!words) return show([], 'Type to search every page.')
    try {
      const { results } = await (await import(index)).search(words)
      const pages = await Promise.all(results.slice(0, MOST_PAGES).map((result) => result.data()))
      if (words !== field.value.trim()) return
      const found = results.length === 1 ? '1 page matches' : `${results.length || 'No'} pages match`
      show(pages.flatMap(bestSections), `${found} “${words}”.`)
    } catch {
      show([], 'The search index could not be loaded.')
    }
  }

  const open = () => {
    dialog.showModal()
    field.select()
    search()
  }

  const onFieldKey = (event) => {
    const results = [...list.children]
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (event.isComposing) return
    if (step && results.length > 0) {
      pick(results.at((results.indexOf(picked()) + step) % results.length))
      picked().scrollIntoView({ block: 'nearest' })
    } else if (event.key === 'Enter') picked()?.click()
    // A search field would spend the first Escape on clearing itself.
    else if (event.key === 'Escape') dialog.close()
    else return
    event.preventDefault()
  }

  const onPageKey = (event) => {
    const isTyping = event.target.closest('input, textarea, select, [contenteditable]')
    const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !isTyping
    if (!isShortcut) return
    event.preventDefault()
    if (dialog.open) dialog.close()
    else open()
  }

  Object.assign(list, { role: 'listbox', ariaLabel: 'Results' })
  Object.assign(field, { role: 'combobox', ariaAutoComplete: 'list' })
  field.setAttribute('aria-controls', list.id)
  if (/Mac|iPhone|iPad/.test(navigator.userAgent)) opener.querySelector('kbd').textContent = '⌘ K'

  opener.addEventListener('click', open)
  addEventListener('keydown', onPageKey)
  field.addEventListener('input', search)
  field.addEventListener('keydown', onFieldKey)
  for (const type of ['pointermove', 'focusin'])
    list.addEventListener(type, ({ target }) => pick(target.closest('.result') ?? picked()))
  // A click on the backdrop has the dialog itself as its target.
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || target.closest('.result, .search-close')) dialog.close()
  })
}
