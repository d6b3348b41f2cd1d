// The search dialog. The focus stays in the field while the arrows pick a result.
if (document.querySelector('.search')) {
  const PAGES_AT_ONCE = 10
  const MOST_SECTIONS = 3
  const opener = document.querySelector('.search-button')
  const dialog = document.querySelector('.search')
  const field = dialog.querySelector('input')
  const status = dialog.querySelector('.search-status')
  const list = dialog.querySelector('.search-results')
  const [resultSample, moreSample] = dialog.querySelector('template').content.children
  // The newest search: its words, the pages that it has yet to list, and a promise that what it fetches is listed.
  let current = { words: '', unlisted: [] }
  const picked = () => list.querySelector('[aria-selected=true]')

  const pick = (result) => {
    for (const each of list.children) each.setAttribute('aria-selected', each === result)
    if (result) field.setAttribute('aria-activedescendant', result.id)
    else field.removeAttribute('aria-activedescendant')
  }

  const resultFor = ({ url, title, excerpt, page }) => {
    const result = Object.assign(resultSample.cloneNode(true), { href: url })
    result.querySelector('strong').textContent = title === page ? page : `${page} › ${title}`
    // Pagefind escapes an excerpt, and then adds <mark> to it.
    result.querySelector('span').innerHTML = excerpt
    return result
  }

  const show = (results, message) => {
    list.replaceChildren(...results, ...(current.unlisted.length > 0 ? [moreSample.cloneNode(true)] : []))
    for (const [number, each] of [...list.children].entries())
      Object.assign(each, { id: `result:${number}`, role: 'option' })
    list.hidden = results.length === 0
    field.setAttribute('aria-expanded', !list.hidden)
    status.textContent = message
    pick(list.firstElementChild)
  }

  const scoreOf = (section) => section.weighted_locations.reduce((sum, match) => sum + match.balanced_score, 0)

  // A section's words may be in a closed tab, and then the link is to that. site/components.ts marks where each ends.
  const urlOf = (section, { url, anchors, content }) => {
    const places = new Map(anchors.map(({ id, location }) => [id, location]))
    const tabs = anchors.filter(({ id }) => /^Tab-\d+$/.test(id))
    const tabAt = (at) => tabs.findLast(({ id, location }) => location <= at && at < places.get(`${id}-end`))
    const words = content.toLowerCase().split(/\s+/)
    const variety = (tab) =>
      new Set(section.locations.filter((at) => tabAt(at) === tab).map((at) => words[at]?.replace(/\p{P}/gu, ''))).size
    const [best] = section.locations.map(tabAt).sort((a, b) => variety(b) - variety(a))
    return best && variety(best) >= variety(undefined) ? `${url}#${best.id}` : section.url
  }

  const bestSections = (page) => {
    const { title } = page.meta
    const sections = page.sub_results.toSorted((a, b) => scoreOf(b) - scoreOf(a)).slice(0, MOST_SECTIONS)
    if (sections.length === 0) return [{ ...page, title, page: title }]
    return sections.map((section) => ({ ...section, url: urlOf(section, page), page: title }))
  }

  // Lists the first few of some pages, after the results that are `kept`.
  const listPages = async (search, finding, kept = []) => {
    try {
      const pages = await finding
      const first = await Promise.all(pages.slice(0, PAGES_AT_ONCE).map((page) => page.data()))
      if (search !== current) return
      search.count ??= pages.length
      search.unlisted = pages.slice(PAGES_AT_ONCE)
      const added = first.flatMap(bestSections).map(resultFor)
      const found = search.count === 1 ? '1 page matches' : `${search.count || 'No'} pages match`
      show([...kept, ...added], `${found} “${search.words}”.`)
      pick(added[0])
      added[0]?.scrollIntoView({ block: 'nearest' })
    } catch {
      if (search === current) show(kept, 'The search index could not be loaded.')
    }
  }

  const search = () => {
    current = { words: field.value.trim(), unlisted: [] }
    if (current.words) current.listing = listPages(current, findPages(current.words))
    else show([], 'Type to search every page.')
  }

  const listMore = (click) => {
    click.preventDefault()
    field.focus()
    // With no pages left, the link is that of an older search.
    if (current.unlisted.length === 0) return
    current.listing = listPages(current, current.unlisted, [...list.querySelectorAll('.result:not(.more)')])
  }

  // Until a search is answered, the list is still that of the one before.
  const follow = async () => {
    const asked = current
    await asked.listing
    if (asked === current && dialog.open) picked()?.click()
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
    } else if (event.key === 'Enter') follow()
    // A search field would spend the first Escape on clearing itself.
    else if (event.key === 'Escape') dialog.close()
    else return
    event.preventDefault()
  }

  const onPageKey = (event) => {
    // The field may keep the focus for a moment after the dialog has closed.
    const isTyping =
      event.target === field ? dialog.open : event.target.closest('input, textarea, select, [contenteditable]')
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
  dialog.addEventListener('click', (event) => {
    if (event.target.closest('.more')) listMore(event)
    else if (event.target === dialog || event.target.closest('.result, .search-close')) dialog.close()
  })
}
