/** Has the list of routes and problems open its sources in the editor, and follow them by `update`. */
export function runIndex(update: () => void): void {
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest<HTMLAnchorElement>('a.source') : null
    if (!link) return
    event.preventDefault()
    void fetch(link.href)
  })

  // A check makes every page, so none is run for a tab that nobody looks at.
  let isOutdated = false
  const catchUp = (): void => {
    if (!isOutdated || document.hidden) return
    isOutdated = false
    update()
  }
  import.meta.hot!.on('creasework:unchecked', () => {
    isOutdated = true
    catchUp()
  })
  document.addEventListener('visibilitychange', catchUp)
}
