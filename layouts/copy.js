// A classic script, because a browser refuses module scripts in a mock-up that is opened from disk.
addEventListener('click', async ({ target }) => {
  if (!target.matches('.copy')) return
  const code = target.parentElement.querySelector('pre')
  try {
    await navigator.clipboard.writeText(code.textContent)
    target.textContent = 'Copied'
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection().selectAllChildren(code)
    target.textContent = 'Selected'
  }
  setTimeout(() => (target.textContent = 'Copy'), 2000)
})
