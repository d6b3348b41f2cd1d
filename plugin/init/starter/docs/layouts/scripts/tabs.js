// Turns each stack of labelled panels into ARIA tabs.
{
  let count = 0
  const labelOf = (panel) => panel.querySelector('.tab-label')
  const panelOf = (tab) => document.getElementById(tab.getAttribute('aria-controls'))
  const tabsIn = (parent) => [...parent.querySelectorAll('[role=tab]')]
  const tabsNamed = (name, parent) => tabsIn(parent).filter((tab) => tab.textContent === name)

  // The labels that the reader has picked, the latest first.
  const picks = () => {
    try {
      return [...JSON.parse(localStorage.getItem('tabs') ?? '[]')]
    } catch {
      return []
    }
  }

  const remember = (name) => {
    try {
      localStorage.setItem('tabs', JSON.stringify([...new Set([name, ...picks()])]))
    } catch {
      // Where storage is blocked, the choice lasts for this page.
    }
  }

  const preferredIn = (list) => picks().flatMap((name) => tabsNamed(name, list))[0] ?? list.firstChild

  const select = (chosen) => {
    for (const tab of chosen.parentElement.children) {
      tab.setAttribute('aria-selected', tab === chosen)
      tab.tabIndex = tab === chosen ? 0 : -1
      panelOf(tab).hidden = tab !== chosen
    }
  }

  // A reader who picks "pnpm" once means it everywhere. Groups above may change height, so the page is held still.
  const choose = (tab) => {
    const { top } = tab.getBoundingClientRect()
    for (const each of [...tabsNamed(tab.textContent, document), tab]) select(each)
    scrollBy(0, tab.getBoundingClientRect().top - top)
    tab.focus()
    remember(tab.textContent)
  }

  const onKey = (event) => {
    const tabs = [...event.currentTarget.children]
    const at = tabs.indexOf(event.target)
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key]
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    choose(tabs.at(to))
  }

  const tabFor = (panel) => {
    const label = labelOf(panel)
    const tab = document.createElement('button')
    Object.assign(tab, { type: 'button', role: 'tab', id: `tabs:${++count}`, textContent: label.textContent })
    Object.assign(panel, { role: 'tabpanel', id: panel.id || `${tab.id}:panel`, tabIndex: 0 })
    tab.setAttribute('aria-controls', panel.id)
    panel.setAttribute('aria-labelledby', tab.id)
    tab.addEventListener('click', () => choose(tab))
    label.hidden = true
    return tab
  }

  const enhance = () => {
    for (const list of document.querySelectorAll('.tab-list')) {
      const panels = [...list.parentElement.querySelectorAll(':scope > .tab')]
      const isFor = (tab, panel) => panelOf(tab) === panel && tab.textContent === labelOf(panel).textContent
      if (panels.length === list.children.length && panels.every((panel, at) => isFor(list.children[at], panel)))
        continue
      list.role = 'tablist'
      list.replaceChildren(...panels.map(tabFor))
      list.addEventListener('keydown', onKey)
      if (list.firstChild) select(preferredIn(list))
    }
  }

  // A link, or a search result, may lead into a closed tab.
  const revealTarget = () => {
    const target = document.querySelector(':target')
    if (!target?.closest('.tab[hidden]')) return
    for (const tab of tabsIn(document)) if (panelOf(tab).contains(target)) select(tab)
    target.scrollIntoView()
  }

  enhance()
  for (const type of ['load', 'hashchange']) addEventListener(type, revealTarget)
  // A link to where the reader already is changes no hash.
  addEventListener('click', ({ target }) => target.closest('a')?.href === location.href && revealTarget())
  // The dev server changes tabs without a reload.
  new MutationObserver(enhance).observe(document.body, { childList: true, characterData: true, subtree: true })
}
