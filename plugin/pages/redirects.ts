import { captureCallSite } from '../tree/call-site.js'
import { CreaseworkError, describe } from '../tree/error.js'
import { h } from '../tree/h.js'
import type { Content } from '../tree/content.js'
import { View, type PageItem } from './view.js'

/** A view of pages that send a browser on from old URLs to new ones. They work on any static host. */
export function redirects(targets: Readonly<Record<string, string>>): View {
  for (const [from, to] of Object.entries(targets)) {
    if (typeof to !== 'string' || !/^(?:\/|https?:\/\/)/.test(to)) {
      throw new CreaseworkError(
        `The redirect from ${from} must lead to a URL that starts with / or http, not ${describe(to)}`,
      )
    }
    const seen = new Set([from])
    for (let next: string | undefined = to; next; next = Object.hasOwn(targets, next) ? targets[next] : undefined) {
      if (seen.has(next))
        throw new CreaseworkError(`These redirects go round in a circle: ${[...seen, next].join(' → ')}`)
      seen.add(next)
    }
  }
  const pages = Object.keys(targets).map((url) => ({ url }))
  const render = ({ url }: PageItem): Content =>
    pageTo(targets[url]!.replace(/[\s'"]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`))
  return new View(pages, { pages, render, sitemap: false }, captureCallSite(), true)
}

function pageTo(url: string): Content {
  const head = h(
    'head',
    h('meta', { charset: 'utf-8' }),
    h('title', 'This page has moved'),
    h('meta', { name: 'robots', content: 'noindex' }),
    h('link', { rel: 'canonical', href: url }),
    // A refresh alone would drop the fragment of the old URL.
    h('script', "{const to=new URL(document.querySelector('link').href);to.hash||=location.hash;location.replace(to)}"),
    h('meta', { 'http-equiv': 'refresh', content: `0; url=${url}` }),
  )
  return [
    { type: 'doctype' },
    h(
      'html',
      { lang: 'en' },
      head,
      h('body', { dataPagefindIgnore: 'all' }, h('a', { href: url }, 'This page has moved')),
    ),
  ]
}
