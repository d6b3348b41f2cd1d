// A classic script, because a browser refuses module scripts in a mock-up that is opened from disk.
const form = document.querySelector('.search')
const statusLine = document.querySelector('[role=status]')
// The link to the home page carries the site's base, and the index lies below it.
const home = new URL('.', document.querySelector('.brand').href)

function teaserFor({ url, meta, excerpt }) {
  const teaser = document.querySelector('#result').content.cloneNode(true)
  Object.assign(teaser.querySelector('a'), { href: url, textContent: meta.title })
  // Pagefind escapes an excerpt, and then adds <mark> to it.
  teaser.querySelector('p').innerHTML = excerpt
  return teaser
}

async function find(words) {
  const pagefind = await import(new URL('pagefind/pagefind.js', home))
  const { results } = await pagefind.search(words)
  return Promise.all(results.map((result) => result.data()))
}

async function show() {
  const words = form.q.value
  history.replaceState(null, '', words ? `?${new URLSearchParams({ q: words })}` : location.pathname)
  try {
    const pages = words.trim() ? await find(words) : []
    if (words !== form.q.value) return
    document.querySelector('.results').replaceChildren(...pages.map(teaserFor))
    statusLine.textContent = words.trim() && `${pages.length || 'No'} ${pages.length === 1 ? 'page' : 'pages'} found.`
  } catch {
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
