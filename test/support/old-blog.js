const SIZE = 3
const WORDS = 'Ash Birch Cedar Elm Fir Gorse Hazel Ivy Juniper Larch Maple Oak'.split(' ')

/** One post of an invented blog. A higher number is newer. */
export function postNumber(number) {
  const word = WORDS[number]
  return {
    slug: word.toLowerCase(),
    title: `${word} & its glaze`,
    date: new Date(Date.UTC(2020 + (number >> 2), number, 3 + 2 * number)),
    author: ['The kiln crew', 'A guest'][number % 2],
    tags: [['clay'], ['fire', 'clay'], ['fire']][number % 3],
    opening: `Wood of the ${word} tree leaves an ash that melts at cone ${number + 1}.`,
    tone: ['warm', 'cold'][number % 2],
  }
}

const escaped = (text) => text.replace('&', '&amp;')
const urlOf = ({ slug }) => `/notes/${slug}/`
const dayOf = ({ date }) =>
  `<time datetime="${date.toISOString().slice(0, 10)}">${date.toLocaleDateString('en', { dateStyle: 'medium', timeZone: 'UTC' })}</time>`

const sourceOf = ({ title, date, author, tags, opening, tone, slug }) => `---
title: ${title}
date: ${date.toISOString().slice(0, 10)}
author: ${author}
tags: [${tags}]
---
${opening}

## Firing

{{< aside tone="${tone}" >}}Sieve the ${slug} twice.{{< /aside >}}

Then wait.
`

const bodyOf = ({ opening, tone, slug }) => `<p>${opening}</p>
<h2 id="firing">Firing<a class="anchor" href="#firing">¶</a></h2>
<aside class="box box-${tone}"><b>Mind:</b> Sieve the ${slug} twice.</aside>
<p>Then wait.</p>`

/** The files of a Hugo site with some posts. */
export function sourcesOf(posts) {
  return {
    'hugo.toml': 'baseURL = "https://example.org/"\ntitle = "Kiln Notes"\n',
    'content/about.md': '---\ntitle: About\n---\nWe fire a kiln with wood, and write down what comes of it.\n',
    'content/notes/secret.md': '---\ntitle: Secret\ndraft: true\n---\nNot yet.\n',
    ...Object.fromEntries(posts.map((post) => [`content/notes/${post.slug}.md`, sourceOf(post)])),
  }
}

/** What a generator with a small theme builds from those, under some base. */
export function outputOf(given, base = '') {
  const posts = given.toSorted((a, b) => b.date - a.date)
  const link = (url, text, more = '') => `<a href="${base}${url}"${more}>${escaped(text)}</a>`
  const files = {}
  const addPage = (url, title, main) => {
    const menu = Object.entries({ '/': 'Home', '/tags/': 'Tags', '/about/': 'About' }).map(
      ([to, label]) => `<li${to === url ? ' class="current"' : ''}>${link(to, label)}</li>`,
    )
    files[`${url.slice(1)}index.html`] = `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="Hugo">
<title>${title ? `${escaped(title)} | ` : ''}Kiln Notes</title>
<link rel="canonical" href="https://example.org${base}${url}"><link rel="stylesheet" href="${base}/css/site.css">
</head><body>
<header class="top"><strong>Kiln Notes</strong><nav><ul>${menu.join('\n')}</ul></nav></header>
<main>${main}</main>
<footer>Made of clay</footer>
</body></html>`
  }
  const addList = (url, title, items) => {
    const count = Math.ceil(items.length / SIZE)
    const urlAt = (number) => (number === 1 ? url : `${url}page/${number}/`)
    for (let number = 1; number <= count; number++) {
      const teasers = items
        .slice((number - 1) * SIZE, number * SIZE)
        .map(
          (post) =>
            `<article class="teaser"><h2>${link(urlOf(post), post.title)}</h2>${dayOf(post)}<p>${post.opening}</p></article>`,
        )
      const newer = number > 1 ? link(urlAt(number - 1), 'Newer', ' class="newer"') : ''
      const older = number < count ? link(urlAt(number + 1), 'Older', ' class="older"') : ''
      const pager = `<nav class="pager">${newer} <span>Page ${number} of ${count}</span> ${older}</nav>`
      addPage(urlAt(number), title, `${title ? `<h1>${title}</h1>` : ''}\n${teasers.join('\n')}\n${pager}`)
    }
  }

  const tags = [...new Set(posts.flatMap((post) => post.tags))].sort()
  const tagged = (tag) => posts.filter((post) => post.tags.includes(tag))
  addList('/', '', posts)
  for (const tag of tags) addList(`/tags/${tag}/`, tag, tagged(tag))
  const terms = tags.map((tag) => `<li>${link(`/tags/${tag}/`, tag)} <sup>${tagged(tag).length}</sup></li>`)
  addPage('/tags/', 'Tags', `<h1>Tags</h1><ul class="terms">${terms.join('\n')}</ul>`)
  addPage(
    '/about/',
    'About',
    '<section><h1>About</h1><div class="text"><p>We fire a kiln with wood, and write down what comes of it.</p></div></section>',
  )
  for (const [index, post] of posts.entries()) {
    const own = post.tags.map((tag) => `<span class="tag">${link(`/tags/${tag}/`, tag)}</span>`)
    const newer = posts[index - 1]
    addPage(
      urlOf(post),
      post.title,
      `<article class="post"><h1>${escaped(post.title)}</h1>
<p class="byline">${dayOf(post)} <span>by ${post.author}</span></p>
<div class="text">${bodyOf(post)}</div>
<p class="tags">${own.join(' <i class="dot">·</i> ')}</p>
${newer ? link(urlOf(newer), newer.title, ' class="next"') : ''}</article>`,
    )
  }
  const items = posts.map(
    (post) => `<item><title>${escaped(post.title)}</title><link>https://example.org${base}${urlOf(post)}</link></item>`,
  )
  return {
    ...files,
    'index.xml': `<?xml version="1.0"?><rss version="2.0"><channel><title>Kiln Notes</title><link>https://example.org${base}/</link>${items.join('')}</channel></rss>`,
    'page/1/index.html': `<!DOCTYPE html><meta http-equiv="refresh" content="0; url=https://example.org${base}/">`,
    'wheel/index.html': '<!DOCTYPE html><title>Wheel</title><canvas></canvas>',
    'css/site.css': '.top { background: url(../img/clay.svg) }',
    'img/clay.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    CNAME: 'example.org',
  }
}
