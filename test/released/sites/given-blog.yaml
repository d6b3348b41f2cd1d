# Release 0ed81de wrote these files, by `creasework init --content notes`, and built these routes from them.
routes:
  404.html: Page not found There is nothing at this address. See all posts.
  feed.xml: null
  index.html: My blog February 10, 2021 Birch glaze The Birch tree leaves an ash that melts. January 10, 2021 Ash glaze The Ash tree leaves an ash that melts.
  posts/ash/index.html: 'January 10, 2021 Ash glaze The Ash tree leaves an ash that melts. Tags: clay'
  posts/birch/index.html: 'February 10, 2021 Birch glaze The Birch tree leaves an ash that melts. Tags: clay'
  sitemap.xml: null
  tags/clay/index.html: clay February 10, 2021 Birch glaze The Birch tree leaves an ash that melts. January 10, 2021 Ash glaze The Ash tree leaves an ash that melts.
files:
  data/site.yaml: |
    name: My blog
    description: ''
  layouts/404.html: |
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Sample title</title>
        <meta name="description" content="Sample description">
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <link rel="alternate" href="/feed.xml" type="application/atom+xml" title="Feed">
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        <header class="masthead">
          <a class="site-name" href="index.html">Site name</a>
          <nav aria-label="Main">
            <a href="index.html">Posts</a>
            <a href="/about/">About</a>
          </nav>
        </header>
        <main id="main">
          <header class="intro">
            <h1>Page not found</h1>
            <p class="tagline">There is nothing at this address. <a href="index.html">See all posts</a>.</p>
          </header>
        </main>
        <footer>
          <span class="site-name">Site name</span>
          <a href="/feed.xml">Feed</a>
        </footer>
      </body>
    </html>
  layouts/icon.svg: |
    <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M3 3h17l9 9v17H3z" fill="#c2410c"/><path d="M20 3v9h9z" fill="#fdba74"/></svg>
  layouts/index.html: |
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Sample title</title>
        <meta name="description" content="Sample description">
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <link rel="alternate" href="/feed.xml" type="application/atom+xml" title="Feed">
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        <header class="masthead">
          <a class="site-name" href="index.html">Site name</a>
          <nav aria-label="Main">
            <a href="index.html">Posts</a>
            <a href="/about/">About</a>
          </nav>
        </header>
        <main id="main">
          <header class="intro">
            <h1>Site name</h1>
            <p class="tagline">Sample description</p>
          </header>
          <article class="teaser">
            <time datetime="2025-01-02">January 2, 2025</time>
            <h2><a href="post.html">Sample title</a></h2>
            <p class="summary">Lorem ipsum dolor sit amet, consectetur adipiscing elit.</p>
          </article>
          <article class="teaser">
            <time datetime="2025-01-01">January 1, 2025</time>
            <h2><a href="post.html">A sample title that is long enough to need a second line</a></h2>
            <p class="summary">Lorem ipsum dolor sit amet, consectetur adipiscing elit.</p>
          </article>
          <nav class="pager" aria-label="More posts">
            <a rel="prev" href="#">Newer posts</a>
            <a rel="next" href="#">Older posts</a>
          </nav>
        </main>
        <footer>
          <span class="site-name">Site name</span>
          <a href="/feed.xml">Feed</a>
        </footer>
      </body>
    </html>
  layouts/post.html: |
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Sample title</title>
        <meta name="description" content="Sample description">
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <link rel="alternate" href="/feed.xml" type="application/atom+xml" title="Feed">
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        <header class="masthead">
          <a class="site-name" href="index.html">Site name</a>
          <nav aria-label="Main">
            <a href="index.html">Posts</a>
            <a href="/about/">About</a>
          </nav>
        </header>
        <main id="main">
          <article>
            <header class="intro">
              <time datetime="2025-01-02">January 2, 2025</time>
              <h1>Sample title</h1>
            </header>
            <div class="prose">
              <p>Lorem ipsum dolor sit amet, consectetur adipiscing elit.</p>
              <aside class="callout" data-kind="tip">
                <p class="callout-title">Tip</p>
                <p>Lorem ipsum dolor sit amet.</p>
              </aside>
            </div>
          </article>
        </main>
        <footer>
          <span class="site-name">Site name</span>
          <a href="/feed.xml">Feed</a>
        </footer>
      </body>
    </html>
  layouts/style.css: |
    :root {
      color-scheme: light dark;
      --paper: #fcfaf6;
      --ink: #26211c;
      --soft: #6a6157;
      --line: #e6dfd3;
      --tint: #f3eee4;
      --accent: #b23c0b;
      --calm: #1d5f8a;
      --good: #2b6a33;
      --serif: Charter, 'Bitstream Charter', 'Sitka Text', Cambria, Georgia, serif;
    }

    @media (prefers-color-scheme: dark) {
      :root {
        --paper: #191715;
        --ink: #ece6dc;
        --soft: #a9a094;
        --line: #36312b;
        --tint: #24211d;
        --accent: #fba564;
        --calm: #8fc4ea;
        --good: #9bd19f;
      }
    }

    body {
      box-sizing: border-box;
      display: flex;
      flex-direction: column;
      max-width: 44rem;
      min-height: 100vh;
      margin: 0 auto;
      padding: 0 1.25rem;
      background: var(--paper);
      color: var(--ink);
      font:
        1.0625rem/1.65 system-ui,
        sans-serif;
      overflow-wrap: break-word;
    }

    main {
      flex: 1;
    }
    h1,
    h2,
    h3 {
      font-family: var(--serif);
      line-height: 1.2;
      text-wrap: balance;
    }
    h1 {
      margin: 0;
      font-size: clamp(2.25rem, 8vw, 3.25rem);
      letter-spacing: -0.02em;
    }
    a {
      color: var(--accent);
      text-underline-offset: 0.2em;
    }
    :focus-visible {
      outline: 2px solid var(--accent);
      outline-offset: 3px;
    }
    time {
      color: var(--soft);
      font-size: 0.875rem;
    }
    img {
      max-width: 100%;
      height: auto;
    }

    .skip {
      position: absolute;
      top: -4rem;
      padding: 0.5rem 1rem;
      background: var(--paper);
    }
    .skip:focus {
      top: 0.5rem;
    }

    .masthead,
    .pager,
    body > footer {
      display: flex;
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 0.5rem 1.5rem;
      padding: 1.5rem 0;
    }

    .masthead nav {
      display: flex;
      gap: 1.5rem;
    }
    .masthead a,
    .teaser h2 a {
      color: inherit;
      text-decoration: none;
    }
    .masthead a:hover,
    .teaser h2 a:hover {
      color: var(--accent);
      text-decoration: underline;
    }
    .masthead .site-name {
      padding-left: 1.9rem;
      background: url('icon.svg') left / 1.4rem no-repeat;
      font-weight: 600;
    }

    .intro {
      margin: clamp(2rem, 8vw, 4rem) 0 2.5rem;
    }
    .tagline {
      margin: 0.75rem 0 0;
      color: var(--soft);
      font-size: 1.25rem;
    }

    .teaser {
      padding: 1.75rem 0;
      border-top: 1px solid var(--line);
    }
    .teaser h2 {
      margin: 0.25rem 0 0.5rem;
      font-size: 1.625rem;
    }
    .summary {
      margin: 0;
      color: var(--soft);
    }
    .pager [rel='next'] {
      margin-left: auto;
    }

    .prose h2 {
      margin-top: 2.5rem;
    }
    .prose code {
      font:
        0.875em/1.6 ui-monospace,
        Menlo,
        Consolas,
        monospace;
    }
    .prose :not(pre) > code {
      padding: 0.1em 0.3em;
      border-radius: 0.25rem;
      background: var(--tint);
    }
    .prose pre {
      padding: 1rem 1.25rem;
      border-radius: 0.5rem;
      background: var(--tint);
      white-space: pre-wrap;
    }
    .prose blockquote {
      margin-inline: 0;
      padding-left: 1.25rem;
      border-left: 3px solid var(--accent);
      color: var(--soft);
    }
    .callout {
      --tone: var(--calm);
      margin: 1.5rem 0;
      padding: 0.5rem 1.25rem;
      border-left: 3px solid var(--tone);
      border-radius: 0 0.5rem 0.5rem 0;
      background: color-mix(in srgb, var(--tone) 8%, var(--paper));
    }
    .callout[data-kind='tip'] {
      --tone: var(--good);
    }
    .callout:is([data-kind='warning'], [data-kind='caution'], [data-kind='danger']) {
      --tone: var(--accent);
    }
    .callout > * {
      margin-block: 0.5rem;
    }
    .callout-title {
      color: var(--tone);
      font-weight: 600;
    }
    .prose table {
      width: 100%;
      border-collapse: collapse;
    }
    .prose :is(th, td) {
      padding: 0.5rem 1rem 0.5rem 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
    }

    body > footer {
      margin-top: 3rem;
      border-top: 1px solid var(--line);
      color: var(--soft);
      font-size: 0.875rem;
    }
  notes/ash.md: |
    ---
    title: Ash glaze
    date: 2021-01-10
    tags: [clay]
    ---
    The Ash tree leaves an ash that *melts*.
  notes/birch.md: |
    ---
    title: Birch glaze
    date: 2021-02-10
    tags: [clay]
    ---
    The Birch tree leaves an ash that *melts*.
  site/404.view.ts: |
    import { view } from 'creasework'
    import layout from '../layouts/404.html'
    import { frame } from './common.js'

    export default view({ url: '/404.html', layout, rules: frame('Page not found') })
  site/blog.view.ts: |
    import { after, content, feed, h, remove, repeat, setAttr, view, type Entry } from 'creasework'
    import list from '../layouts/index.html'
    import article from '../layouts/post.html'
    import { dateline, frame, site } from './common.js'
    import { authorOf, bodyOf, coverOf, listsOf, pages, posts } from './posts.js'
    import { summaryOf, tagsOf, titleOf } from './posts.js'

    const forFeed = (post: Entry) => ({ ...post, data: { ...post.data, title: titleOf(post) } })

    export default [
      view({
        pages: listsOf('/', 10),
        layout: list,
        rules: (page) => [
          ...frame(page.title),
          ['h1', content(page.tag?.name ?? site.name)],
          ['.tagline', site.description && !page.tag ? content(site.description) : remove()],
          [
            '.teaser',
            repeat(page.items, (post) => [
              dateline(post.date),
              ['h2 a', content(titleOf(post)), setAttr('href', post.url)],
              ['.summary', content(summaryOf(post))],
            ]),
          ],
          ['a[rel=prev]', page.prev ? setAttr('href', page.prev) : remove()],
          ['a[rel=next]', page.next ? setAttr('href', page.next) : remove()],
          ['.pager', page.count === 1 && remove()],
        ],
      }),

      view({
        pages: [...posts, ...pages],
        layout: article,
        rules: (post) => {
          const [title, author, image] = [titleOf(post), authorOf(post), coverOf(post)]
          const tags = tagsOf(post).map(({ name, url }) => [' ', h('a', { href: url }, name)])
          return [
            ...frame(title, { description: summaryOf(post), image, date: post.date, author }),
            dateline(post.date),
            ['h1', content(title), after(author && h('p.tagline', `By ${author}`))],
            [
              '.prose',
              content([
                image ? h('img', { src: image, alt: '' }) : null,
                bodyOf(post),
                tags.length > 0 && h('p', 'Tags:', tags),
              ]),
            ],
          ]
        },
      }),

      feed({ url: '/feed.xml', title: site.name, entries: posts.slice(0, 20).map(forFeed) }),
    ]
  site/common.ts: |
    import { content, formatDate, load, remove, repeat, setAttr, setMeta } from 'creasework'
    import type { Meta, Rule, Rules } from 'creasework'
    import { pages, titleOf } from './posts.js'

    export const site = await load<{ name: string; description: string }>('site.yaml')

    const menu = pages.filter(({ url }) => /^\/[^/]+\/?$/.test(url)).slice(0, 5)

    /** What every page has: the site's name, its menu, and the tags that browsers and previews read. */
    export function frame(title?: string, meta: Meta = { description: site.description }): Rules {
      return [
        ['head', setMeta({ ...meta, title: title ? `${title} · ${site.name}` : site.name })],
        ['.site-name', content(site.name)],
        ['link[rel=alternate], footer a', setAttr('href', '/feed.xml')],
        ['.masthead nav a + a', repeat(menu, (page) => [['a', content(titleOf(page)), setAttr('href', page.url)]])],
      ]
    }

    /** Fills a `<time>`, or takes it out if there is no date. */
    export function dateline(date: Date | undefined): Rule {
      return ['time', content(formatDate(date)), date ? setAttr('datetime', date) : remove()]
    }
  site/posts.ts: |
    import {
      assetUrl,
      collection,
      paginate,
      remove,
      taxonomy,
      textOf,
      transform,
      type Content,
      type Entry,
      type Term,
    } from 'creasework'

    export const posts = await collection('../notes', { url: (entry) => `/posts/${entry.slug}/` })

    /** The words in a field, which may be text, a list, or an object with a name or a path. */
    function textsIn(value: unknown): string[] {
      if (Array.isArray(value)) return value.flatMap(textsIn)
      if (typeof value !== 'object' || !value) return value && value !== true ? [String(value)] : []
      const { name, image, src, path, url } = value as Record<string, unknown>
      return textsIn(name ?? image ?? src ?? path ?? url)
    }

    /** With no `title`, a post is called by its heading, or else by the name of its file. */
    export const titleOf = (post: Entry): string =>
      textsIn(post.data.title)[0] ??
      post.headings.find(({ depth }) => depth === 1)?.text ??
      post.slug.replace(/.*\//, '').replace(/[-_]/g, ' ').replace(/^./, (first) => first.toUpperCase())

    /** A post's text, without a heading that serves as its title. */
    export const bodyOf = (post: Entry): Content =>
      post.data.title
        ? post.body
        : transform(post.body, [['h1:first-of-type', remove()]])

    export const authorOf = (post: Entry) => textsIn(post.data.author).join(', ')

    export const descriptionOf = (post: Entry) =>
      textsIn(post.data.description).join(' ')

    /** The start of a post's text, cut after a word. */
    export function excerptOf(post: Entry): string {
      const text = textOf(post.excerpt).replace(/\s+/g, ' ').trim()
      return text.length > 240 ? `${text.slice(0, 220).replace(/\W* \S*$/, '')}…` : text
    }

    export const summaryOf = (post: Entry) => descriptionOf(post) || excerptOf(post)

    /** The URL of a post's own picture. */
    export function coverOf(post: Entry): string | undefined {
      const [path] = textsIn(post.data.cover)
      if (!path || path.includes('//')) return path
      return path.startsWith('/') ? path : assetUrl(path, post)
    }

    const tagNamesOf = (post: Entry) =>
      textsIn([post.data.tags])

    export const tags = taxonomy(posts, tagNamesOf)

    const tagsByPost = new Map<Entry, Term<Entry>[]>(posts.map((post) => [post, []]))
    for (const tag of tags) for (const post of tag.items) tagsByPost.get(post)?.push(tag)

    export const tagsOf = (post: Entry) => tagsByPost.get(post) ?? []

    /** The pages of all posts, and those of each tag. Each knows the pages that are near it. */
    export function listsOf(url: string, size: number) {
      const pagesOf = (tag?: Term<Entry>) =>
        paginate<Entry>(
          tag?.items ?? posts,
          { url: tag?.url ?? url, size },
        ).map((page, index, list) => ({
          ...page,
          tag,
          title: [tag?.name, index > 0 && `Page ${page.number}`].filter(Boolean).join(' · '),
          near: list.slice(Math.max(0, index - 2), index + 3),
        }))
      return [undefined, ...tags].flatMap(pagesOf)
    }

    /** Entries that get a page and a place in the menu, and are in no list. */
    export const pages: Entry[] = []
  tsconfig.json: |
    {
      "compilerOptions": {
        "target": "es2023",
        "module": "preserve",
        "moduleResolution": "bundler",
        "types": ["creasework/client", "vite/client"],
        "strict": true,
        "skipLibCheck": true,
        "noEmit": true,
        "allowArbitraryExtensions": true,
        "rootDirs": [".", ".creasework/types"]
      },
      "include": ["site", "vite.config.*"]
    }
  vite.config.ts: |
    import creasework from 'creasework/vite'
    import { defineConfig } from 'vite'

    export default defineConfig({
      plugins: [
        creasework({
          // Feeds and the sitemap need the address at which the site is published.
          origin: 'https://example.com',
          markdown: { callouts: true },
        }),
      ],
    })
