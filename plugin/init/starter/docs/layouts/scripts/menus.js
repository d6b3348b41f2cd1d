// The sidebar and the outline open with no script. This closes them once they have served.
for (const menu of document.querySelectorAll('nav[popover]')) {
  const close = () => menu.togglePopover(false)
  const isOutside = (element) => element && !menu.contains(element) && element.popoverTargetElement !== menu

  const revealCurrent = () => {
    const link = menu.querySelector('[aria-current]')
    if (!link) return
    const below = link.getBoundingClientRect().bottom - menu.getBoundingClientRect().top
    if (below > menu.clientHeight) menu.scrollTop += below - menu.clientHeight / 2
  }

  menu.addEventListener('click', ({ target }) => target.closest('a') && close())
  menu.addEventListener('focusout', ({ relatedTarget }) => isOutside(relatedTarget) && close())
  menu.addEventListener('toggle', revealCurrent)
  // At these widths, from styles/page.css, a menu becomes a column.
  for (const width of ['56rem', '76rem']) matchMedia(`(width >= ${width})`).addEventListener('change', close)
  revealCurrent()
}
