# Release 0ed81de wrote these files, by `creasework init --from ../theme --content notes`, and built these routes from them.
routes:
  about/index.html: AboutWe fire a kiln with wood.
  feed.xml: null
  index.html: Birch glazeThe Birch tree leaves an ash that melts.February 10, 2021 Ash glazeThe Ash tree leaves an ash that melts.January 10, 2021
  posts/ash/index.html: Ash glazeJanuary 10, 2021The Ash tree leaves an ash that melts. clay
  posts/birch/index.html: Birch glazeFebruary 10, 2021The Birch tree leaves an ash that melts. clay
  sitemap.xml: null
  tags/clay/index.html: clayBirch glazeThe Birch tree leaves an ash that melts.February 10, 2021 Ash glazeThe Ash tree leaves an ash that melts.January 10, 2021
files:
  data/images.yaml: |
    - image: img/clay.svg
      alt: Clay
    - alt: ''
  data/menu.yaml: |
    - url: /
      label: Home
    - url: /about/
      label: About
  data/site.yaml: |
    name: Kiln Notes
  layouts/about.html: |
    <!doctype html>
    <html lang="en"><head><meta charset="utf-8"><title>About | Kiln Notes</title><link rel="stylesheet" href="css/site.css"></head>
    <body>
    <header><a class="brand" href="index.html">Kiln Notes</a><nav><ul><li><a href="index.html">Home</a></li><li><a class="active" href="about.html">About</a></li><li><a href="post.html">Post</a></li></ul></nav></header>
    <main><h1>About</h1><p>We fire a kiln with wood.</p><img src="img/clay.svg" alt="Clay"><img src="img/gone.svg" alt=""></main>
    <footer>Made of clay</footer>
    </body></html>
  layouts/css/site.css: |
    .active { font-weight: bold }
  layouts/img/clay.svg: <svg xmlns="http://www.w3.org/2000/svg"><title>clay</title></svg>
  layouts/index.html: |
    <!doctype html>
    <html lang="en"><head><meta charset="utf-8"><title>Home | Kiln Notes</title><link rel="stylesheet" href="css/site.css"></head>
    <body>
    <header><a class="brand" href="index.html">Kiln Notes</a><nav><ul><li><a class="active" href="index.html">Home</a></li><li><a href="about.html">About</a></li><li><a href="post.html">Post</a></li></ul></nav></header>
    <main><article class="post-preview"><h2><a href="post.html">A glaze of oak ash</a></h2><p class="excerpt">The wood of the oak tree leaves an ash that melts late.</p><time>May 1, 2021</time></article>
    <article class="post-preview"><h2><a href="post.html">A glaze of elm ash</a></h2><p class="excerpt">The wood of the elm tree leaves an ash that melts late.</p><time>May 2, 2021</time></article>
    <article class="post-preview"><h2><a href="post.html">A glaze of fir ash</a></h2><p class="excerpt">The wood of the fir tree leaves an ash that melts late.</p><time>May 3, 2021</time></article>
    <nav class="pagination"><a class="newer" href="#">Newer posts</a> <a class="older" href="#">Older posts</a></nav></main>
    <footer>Made of clay</footer>
    </body></html>
  layouts/post.html: |
    <!doctype html>
    <html lang="en"><head><meta charset="utf-8"><title>Post | Kiln Notes</title><link rel="stylesheet" href="css/site.css"></head>
    <body>
    <header><a class="brand" href="index.html">Kiln Notes</a><nav><ul><li><a href="index.html">Home</a></li><li><a href="about.html">About</a></li><li><a class="active" href="post.html">Post</a></li></ul></nav></header>
    <main><article class="post"><h1 class="post-title">A glaze of oak ash</h1><time datetime="2021-05-01">May 1, 2021</time><div class="post-content"><p>Burn the wood in a clean stove, and sieve what is left of it twice before you wash it.</p><h2>Firing</h2><p>Fire it slowly, and let the kiln cool for a whole day before you open the door.</p><p>Then wait a little more, and write down what you see.</p></div><p class="tags"><a href="#" rel="tag">clay</a> <a href="#" rel="tag">fire</a></p></article></main>
    <footer>Made of clay</footer>
    </body></html>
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
  site/about.view.ts: |
    import { content, load, removeAttr, repeat, setAttr, view } from 'creasework'
    import layout from '../layouts/about.html'
    import { frame, site } from './frame.js'
    import { feedLink } from './steps.js'

    interface Image {
      image?: string
      alt: string
    }

    const images = await load<Image[]>('images.yaml')

    export default view({
      url: '/about/',
      layout,
      rules: ({ url }) => [
        ...frame(url),
        ['title', content(`About | ${site.name}`)],
        // Until layouts/img/gone.svg can be found:
        ['img[src="img/gone.svg"]', removeAttr('src')],
        [
          'main img',
          repeat(images, (image) => [
            [':scope', setAttr('src', image.image ?? null), setAttr('alt', image.alt)],
          ]),
        ],
        feedLink,
      ],
    })
  site/feed.view.ts: |
    import { feed, type Entry } from 'creasework'
    import { site } from './frame.js'
    import { posts, titleOf } from './posts.js'

    const forFeed = (post: Entry) => ({ ...post, data: { ...post.data, title: titleOf(post) } })

    export default feed({
      url: '/feed.xml',
      title: site.name,
      entries: posts.slice(0, 20).map(forFeed),
    })
  site/frame.ts: |
    import {
      addClass,
      append,
      content,
      load,
      remove,
      removeClass,
      repeat,
      replace,
      setAttr,
      template,
      transform,
      type Rules,
    } from 'creasework'
    import layout from '../layouts/index.html'

    export const site = await load<{ name: string }>('site.yaml')

    interface MenuItem {
      url: string
      label: string
    }

    const menu = await load<MenuItem[]>('menu.yaml')

    const HEAD_TAGS = 'head > :is(link, style, script, noscript):not([rel=canonical], [type$=json])'
    const headTags = template(layout, HEAD_TAGS)()

    const header = transform(
      template(layout, 'header', [
        ['.brand', content(site.name)],
        [
          'ul li',
          repeat(menu, (item) => [
            ['a', setAttr('href', item.url), content(item.label)],
          ]),
        ],
      ])(),
      [
        ['a.active', removeClass('active')],
      ],
    )

    const footer = template(layout, 'footer')()

    /** Puts the shared parts in the place of a page's own. Menus mark their link to `url`. */
    export const frame = (url: string): Rules => [
      [HEAD_TAGS, remove()],
      ['head', append(headTags)],
      ['header', replace(transform(header, [
        [`li > a[href="${url}"]`, addClass('active')],
      ]))],
      ['footer', replace(footer)],
    ]
  site/lists.view.ts: |
    import { content, formatDate, prepend, remove, repeat, setAttr, setMeta, view } from 'creasework'
    import layout from '../layouts/index.html'
    import { frame, site } from './frame.js'
    import { listsOf, summaryOf, titleOf } from './posts.js'
    import { feedLink, headingOf } from './steps.js'

    export default view({
      pages: listsOf('/', 10),
      layout,
      rules: (page) => [
        ...frame('/'),
        [
          'head',
          setMeta({
            title: page.title ? `${page.title} · ${site.name}` : site.name,
          }),
        ],
        feedLink,
        ['main', prepend(headingOf(page.tag?.name))],
        [
          '.post-preview',
          repeat(page.items, (post) => [
            ['a', setAttr('href', post.url), content(titleOf(post))],
            ['.excerpt', summaryOf(post) ? content(summaryOf(post)) : remove()],
            ['time', post.date ? content(formatDate(post.date)) : remove()],
          ]),
        ],
        ['.pagination', page.count === 1 && remove()],
        ['.newer', page.prev ? setAttr('href', page.prev) : remove()],
        ['.older', page.next ? setAttr('href', page.next) : remove()],
      ],
    })
  site/post.view.ts: |
    import { content, formatDate, remove, repeat, setAttr, setMeta, view } from 'creasework'
    import layout from '../layouts/post.html'
    import { frame, site } from './frame.js'
    import { authorOf, bodyOf, coverOf, posts, summaryOf, tagsOf, titleOf } from './posts.js'
    import { feedLink } from './steps.js'

    export default view({
      pages: posts,
      layout,
      rules: (post) => [
        ...frame(post.url),
        [
          'head',
          setMeta({
            title: `${titleOf(post)} · ${site.name}`,
            description: summaryOf(post),
            image: coverOf(post),
            date: post.date,
            author: authorOf(post),
          }),
        ],
        feedLink,
        ['.post-title', content(titleOf(post))],
        [
          'time',
          setAttr('datetime', post.date),
          content(formatDate(post.date)),
          !post.date && remove(),
        ],
        ['.post-content', content(bodyOf(post))],
        ['.tags', tagsOf(post).length === 0 && remove()],
        [
          'a[rel=tag]',
          repeat(tagsOf(post), (tag) => [
            ['a', content(tag.name), setAttr('href', tag.url)],
          ]),
        ],
      ],
    })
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
  site/steps.ts: |
    import { append, h, type Content, type Rule } from 'creasework'

    /** The theme has no place for the name of a tag's list, so this makes one. */
    export function headingOf(title?: string): Content {
      return title ? h('h2', { style: 'width: 100%; grid-column: 1 / -1' }, title) : null
    }

    /** Tells browsers and feed readers of the feed. */
    export const feedLink: Rule = [
      'head',
      append(h('link', { rel: 'alternate', type: 'application/atom+xml', href: '/feed.xml' })),
    ]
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
        // Feeds and the sitemap need the address at which the site is published.
        creasework({ origin: 'https://example.com' }),
      ],
    })
