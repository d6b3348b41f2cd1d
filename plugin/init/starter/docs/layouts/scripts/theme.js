// Not deferred, so that the theme is set before anything is painted.
// All the scripts are classic ones, because a browser refuses modules in a mock-up that is opened from disk.
// The braces keep each one's names to itself.
{
  const root = document.documentElement
  const prefersDark = matchMedia('(prefers-color-scheme: dark)')
  const systemTheme = () => (prefersDark.matches ? 'dark' : 'light')

  const show = (theme) => {
    root.dataset.theme = theme
    document.querySelector('.theme-button')?.setAttribute('aria-pressed', theme === 'dark')
  }

  const restore = () => {
    try {
      show(localStorage.getItem('theme') ?? systemTheme())
    } catch {
      show(systemTheme())
    }
  }

  const toggle = () => {
    const theme = root.dataset.theme === 'dark' ? 'light' : 'dark'
    show(theme)
    try {
      localStorage.setItem('theme', theme)
    } catch {
      // Where storage is blocked, the choice lasts for this page.
    }
  }

  restore()
  prefersDark.addEventListener('change', restore)
  for (const type of ['DOMContentLoaded', 'pageshow', 'storage']) addEventListener(type, restore)
  addEventListener('click', ({ target }) => target.closest('.theme-button') && toggle())
}
