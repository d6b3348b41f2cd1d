// Copies a code block when its button is pressed.
addEventListener('click', async ({ target }) => {
  const button = target.closest('.copy')
  if (!button) return
  const code = button.parentElement.querySelector('pre')
  // It is in the page before it has words, or a screen reader would not say them.
  const status = Object.assign(document.createElement('span'), { role: 'status' })
  button.replaceChildren(status)
  try {
    await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ''))
    button.classList.add('done')
    status.textContent = 'Copied'
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection().selectAllChildren(code)
    status.textContent = 'Selected'
  }
  setTimeout(() => {
    status.remove()
    button.classList.remove('done')
  }, 2000)
})
