// A classic script, because a browser refuses module scripts in a mock-up that is opened from disk.
const form = document.querySelector('.search')
const list = document.querySelector('.results')
const statusLine = document.querySelector('[role=status]')

function teaserFor({ url, meta, excerpt }) {
  const teaser = document.querySelector('#result').content.cloneNode(true)
  Object.assign(teaser.querySelector('a'), { href: url, textContent: meta.title })
  // Pagefind escapes an excerpt, and then adds <mark> to it.
  teaser.querySelector('p').innerHTML = excerpt
  return teaser
}

async function show() {
  const words = form.q.value
  history.replaceState(null, '', words ? `?${new URLSearchParams({ q: words })}` : location.pathname)
  try {
    const results = words.trim() ? await findPages(words) : []
    const pages = await Promise.all(results.map((result) => result.data()))
    if (words !== form.q.value) return
    list.replaceChildren(...pages.map(teaserFor))
    statusLine.textContent = words.trim() && `${pages.length || 'No'} ${pages.length === 1 ? 'page' : 'pages'} found.`
  } catch {
    if (words !== form.q.value) return
    list.replaceChildren()
    statusLine.textContent = 'The search index could not be loaded.'
  }
}

form.addEventListener('input', show)
form.addEventListener('submit', (event) => {
  event.preventDefault()
  show()
})
form.q.value = new URLSearchParams(location.search).get('q') ?? ''
if (form.q.value) show()
else form.q.focus()
