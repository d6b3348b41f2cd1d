# Release 0ed81de wrote these files, by `creasework init --from ../out --content old`, and built these routes from them.
routes:
  CNAME: null
  about/index.html: AboutWe fire a kiln with wood, and write down what comes of it.
  css/site.css: null
  img/clay.svg: null
  index.html: Elm & its glazeApr 9, 2020Wood of the Elm tree leaves an ash that melts at cone 4.Cedar & its glazeMar 7, 2020Wood of the Cedar tree leaves an ash that melts at cone 3.Birch & its glazeFeb 5, 2020Wood of the Birch tree leaves an ash that melts at cone 2. Page 1 of 2 Older
  index.xml: null
  notes/ash/index.html: Ash & its glaze Jan 3, 2020 by The kiln crew Wood of the Ash tree leaves an ash that melts at cone 1. Firing¶ Mind:Sieve the ash twice. Then wait. clay Birch & its glaze
  notes/birch/index.html: Birch & its glaze Feb 5, 2020 by A guest Wood of the Birch tree leaves an ash that melts at cone 2. Firing¶ Mind:Sieve the birch twice. Then wait. fire · clay Cedar & its glaze
  notes/cedar/index.html: Cedar & its glaze Mar 7, 2020 by The kiln crew Wood of the Cedar tree leaves an ash that melts at cone 3. Firing¶ Mind:Sieve the cedar twice. Then wait. fire Elm & its glaze
  notes/elm/index.html: Elm & its glaze Apr 9, 2020 by A guest Wood of the Elm tree leaves an ash that melts at cone 4. Firing¶ Mind:Sieve the elm twice. Then wait. clay
  page/1/index.html: ''
  page/2/index.html: Ash & its glazeJan 3, 2020Wood of the Ash tree leaves an ash that melts at cone 1. Newer Page 2 of 2
  sitemap.xml: null
  tags/clay/index.html: clay Elm & its glazeApr 9, 2020Wood of the Elm tree leaves an ash that melts at cone 4.Birch & its glazeFeb 5, 2020Wood of the Birch tree leaves an ash that melts at cone 2.Ash & its glazeJan 3, 2020Wood of the Ash tree leaves an ash that melts at cone 1. Page 1 of 1
  tags/fire/index.html: fire Cedar & its glazeMar 7, 2020Wood of the Cedar tree leaves an ash that melts at cone 3.Birch & its glazeFeb 5, 2020Wood of the Birch tree leaves an ash that melts at cone 2. Page 1 of 1
  tags/index.html: Tagsclay 3fire 2
  wheel/index.html: ''
files:
  data/menu.yaml: |
    - title: Home
      url: /
    - title: Tags
      url: /tags/
    - title: About
      url: /about/
  data/redirects.yaml: |
    /page/1/: /
  data/site.yaml: |
    name: Kiln Notes
  layouts/frame.html: |
    <!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8">
    <title>Ash &amp; its glaze | Kiln Notes</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head><body>
    <header class="top"><strong>Kiln Notes</strong><nav><ul><li><a href="/">Home</a></li></ul></nav></header>
    <main>Each page's own part goes here.</main>
    <footer>Made of clay</footer>
    </body></html>
  layouts/list.html: |
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <title>The mock-up of: list</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head>
    <body>
    <main>
    <h1>clay</h1>
    <article class="teaser"><h2><a href="/notes/elm/">Elm &amp; its glaze</a></h2><time datetime="2020-04-09">Apr 9, 2020</time><div><p>The summary goes here.</p></div></article>
    <nav class="pager"><a href="/" class="newer">Newer</a> <span>Page 1 of 2</span> <a href="/page/2/" class="older">Older</a></nav>
    </main>
    </body>
    </html>
  layouts/page.html: |
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <title>The mock-up of: page</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head>
    <body>
    <main>
    <section><h1>About</h1><div class="text"><p>The body goes here.</p></div></section>
    </main>
    </body>
    </html>
  layouts/parts.html: |
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <title>The mock-up of: the parts of an entry's text</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head>
    <body>
    <main>
    <section>
    <div class="text">
    <aside class="box"><b>Mind:</b><span>Some words</span></aside>
    <div data-part="heading"><span>Some words</span><a class="anchor" href="#firing">¶</a></div>
    </div>
    </section>
    </main>
    </body>
    </html>
  layouts/post.html: |
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <title>The mock-up of: post</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head>
    <body>
    <main>
    <article class="post"><h1>Ash &amp; its glaze</h1>
    <p class="byline"><time datetime="2020-01-03">Jan 3, 2020</time> <span>by The kiln crew</span></p>
    <div class="text"><p>The body goes here.</p></div>
    <p class="tags"><span class="tag"><a href="/tags/clay/">clay</a></span> <i class="dot">·</i></p>
    <a href="/notes/birch/" class="next">Birch &amp; its glaze</a></article>
    </main>
    </body>
    </html>
  layouts/terms.html: |
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <title>The mock-up of: terms</title>
    <link rel="stylesheet" href="../public/css/site.css">
    </head>
    <body>
    <main>
    <h1>Tags</h1><ul class="terms"><li><a href="/tags/clay/">clay</a> <sup>3</sup></li></ul>
    </main>
    </body>
    </html>
  old/content/about.md: |
    ---
    title: About
    ---
    We fire a kiln with wood, and write down what comes of it.
  old/content/notes/ash.md: |
    ---
    title: Ash & its glaze
    date: 2020-01-03
    author: The kiln crew
    tags: [clay]
    ---
    Wood of the Ash tree leaves an ash that melts at cone 1.

    ## Firing

    {{< aside tone="warm" >}}Sieve the ash twice.{{< /aside >}}

    Then wait.
  old/content/notes/birch.md: |
    ---
    title: Birch & its glaze
    date: 2020-02-05
    author: A guest
    tags: [fire,clay]
    ---
    Wood of the Birch tree leaves an ash that melts at cone 2.

    ## Firing

    {{< aside tone="cold" >}}Sieve the birch twice.{{< /aside >}}

    Then wait.
  old/content/notes/cedar.md: |
    ---
    title: Cedar & its glaze
    date: 2020-03-07
    author: The kiln crew
    tags: [fire]
    ---
    Wood of the Cedar tree leaves an ash that melts at cone 3.

    ## Firing

    {{< aside tone="warm" >}}Sieve the cedar twice.{{< /aside >}}

    Then wait.
  old/content/notes/elm.md: |
    ---
    title: Elm & its glaze
    date: 2020-04-09
    author: A guest
    tags: [clay]
    ---
    Wood of the Elm tree leaves an ash that melts at cone 4.

    ## Firing

    {{< aside tone="cold" >}}Sieve the elm twice.{{< /aside >}}

    Then wait.
  old/content/notes/secret.md: |
    ---
    title: Secret
    draft: true
    ---
    Not yet.
  old/hugo.toml: |
    baseURL = "https://example.org/"
    title = "Kiln Notes"
  public/CNAME: example.org
  public/css/site.css: '.top { background: url(../img/clay.svg) }'
  public/img/clay.svg: <svg xmlns="http://www.w3.org/2000/svg"/>
  public/wheel/index.html: <!DOCTYPE html><title>Wheel</title><canvas></canvas>
  site/components.ts: |
    import { addClass, replace, template, type Use } from 'creasework'
    import parts from '../layouts/parts.html'

    /** The site's own shortcodes. */
    export const components = {
      aside: template(parts, '.box', ({ attrs, children }: Use) => [
        [':scope', addClass(`box-${attrs.tone ?? ''}`)],
        ['span', replace(children)],
      ]),
    }
  site/content.ts: |
    import {
      collection,
      formatDate,
      load,
      paginate,
      slugify,
      taxonomy,
      type DialectEntry,
      type Page,
      type Term,
    } from 'creasework'
    import { components } from './components.js'

    /** The front matter that the views read. */
    interface Fields {
      title: string
      description?: string
      author?: string
      tags?: string[]
    }

    export type Post = DialectEntry<Fields>

    /** What the frame knows of any page. */
    export interface SitePage extends Partial<Page<Post>> {
      kind: string
      url: string
      title: string
      entry?: Post | undefined
      /** The URLs of all the pages of its list, and how many items they have. */
      urls?: string[]
      total?: number
    }

    export type ListPage = SitePage & Page<Post>

    export type TermsPage = SitePage & { terms: Term<Post>[] }

    export const site = await load<{ name: string; description?: string }>('site.yaml')

    export const menu = await load<{ title: string; url: string }[]>('menu.yaml')

    export const entries = await collection<Fields>('../old/content', {
      dialect: 'hugo',
      components,
    })

    const titleOf = (post: Post) => post.data.title ?? ''

    const DATE_PARTS: Record<string, Intl.DateTimeFormatOptions> = {
      YYYY: { year: 'numeric' },
      MMMM: { month: 'long' },
      MMM: { month: 'short' },
      MM: { month: '2-digit' },
      M: { month: 'numeric' },
      D: { day: 'numeric' },
      DD: { day: '2-digit' },
      dddd: { weekday: 'long' },
      ddd: { weekday: 'short' },
      HHmm: { timeStyle: 'short', hourCycle: 'h23' },
    }

    /** A date by a pattern such as `D MMM YYYY`. */
    export const dateAs = (date: Date | undefined, pattern: string, locale = 'en') =>
      date
        ? pattern.replace(/[a-z]+/gi, (letters) => formatDate(date, locale, DATE_PARTS[letters]))
        : ''

    const isPost = (entry: Post) => entry.id.startsWith('notes/')

    export const posts = entries.filter(isPost)

    export const newer = (post?: Post) =>
      post && isPost(post) ? posts[posts.indexOf(post) - 1] : undefined

    export const tags = taxonomy(posts, (post) => post.data.tags, { url: '/tags/' })

    export const tagsOf = (post?: Post) =>
      [post?.data.tags ?? []]
        .flat()
        .map((name) => slugify(name))
        .flatMap((slug) => tags.filter((term) => term.slug === slug))

    export const kindOf = (entry: Post) => isPost(entry) ? 'post' : 'page'

    export const pageOf = (entry: Post): SitePage => ({
      kind: kindOf(entry),
      url: entry.url,
      title: titleOf(entry),
      entry,
    })

    /** The pages of one list. */
    export function listPages(list: SitePage & { items: Post[] }, size = Infinity): ListPage[] {
      const entry = entries.find(({ url }) => url === list.url)
      const pages = paginate(list.items, { url: list.url, size })
      const urls = pages.map(({ url }) => url)
      return pages.map((page) => ({ ...list, ...page, entry, urls, total: list.items.length }))
    }
  site/feeds.view.ts: |
    import { feed } from 'creasework'
    import { posts, site } from './content.js'

    export default [
      feed({
        url: '/index.xml',
        format: 'rss',
        title: site.name,
        entries: posts,
      }),
    ]
  site/frame.ts: |
    import {
      addClass,
      content,
      keep,
      repeat,
      setAttr,
      setMeta,
      template,
      type Content,
    } from 'creasework'
    import layout from '../layouts/frame.html'
    import { menu, site, type SitePage } from './content.js'

    /** Puts a page's own part into what all pages share. */
    export const frame = template(layout, (page: SitePage, main: Content) => [
      ['title', content(page.kind === 'home' ? site.name : `${page.title} | ${site.name}`)],
      ['strong', content(site.name)],
      [
        'li',
        repeat(menu, (link) => [
          [':scope', link.url === page.url && addClass('current')],
          ['a', content(link.title), setAttr('href', link.url ?? null)],
        ]),
      ],
      ['main', content(main)],
      [
        'head',
        setMeta({
          description: page.entry?.data.description ??
            (page.kind === 'post' ? page.entry?.excerpt : site.description),
          date: page.kind === 'post' ? page.entry?.date : undefined,
          author: keep,
          image: keep,
        }),
      ],
    ])
  site/list.view.ts: |
    import {
      content,
      formatDate,
      remove,
      repeat,
      replace,
      setAttr,
      template,
      unwrap,
      view,
    } from 'creasework'
    import layout from '../layouts/list.html'
    import { dateAs, listPages, posts, tags, type ListPage } from './content.js'
    import { frame } from './frame.js'

    const listPart = template(layout, 'main', (page: ListPage) => [
      ['h1', page.kind !== 'home' ? content(page.title) : remove()],
      [
        '.teaser',
        repeat(page.items, (post) => [
          ['a', content(post.data.title), setAttr('href', post.url)],
          [
            'time',
            content(formatDate(post.date, 'en', { dateStyle: 'medium' })),
            setAttr('datetime', dateAs(post.date, 'YYYY-MM-DD')),
          ],
          ['div', replace(post.excerpt)],
        ]),
      ],
      ['.newer', page.prev ? setAttr('href', page.prev) : remove()],
      ['span', content(`Page ${page.number} of ${page.count}`)],
      ['.older', page.next ? setAttr('href', page.next) : remove()],
      [':scope', unwrap()],
    ])

    const pages = [
      ...listPages({ kind: 'home', url: '/', title: 'Kiln Notes', items: posts }, 3),
      ...tags.flatMap(({ url, name, items }) =>
        listPages({ kind: 'tags', url, title: name, items }, 3),
      ),
    ]

    export default view({ pages, render: (page) => frame(page, listPart(page)) })
  site/page.view.ts: |
    import { content, template, view } from 'creasework'
    import layout from '../layouts/page.html'
    import { entries, kindOf, pageOf, type Post } from './content.js'
    import { frame } from './frame.js'
    import { prose } from './prose.js'

    const pagePart = template(layout, 'section', (post: Post) => [
      ['h1', content(post.data.title)],
      ['.text', content(prose(post.body))],
    ])

    export default view({
      pages: entries.filter((entry) => kindOf(entry) === 'page'),
      render: (post) => frame(pageOf(post), pagePart(post)),
    })
  site/post.view.ts: |
    import { before, content, formatDate, remove, repeat, setAttr, template, view } from 'creasework'
    import layout from '../layouts/post.html'
    import { dateAs, entries, kindOf, newer, pageOf, tagsOf, type Post } from './content.js'
    import { frame } from './frame.js'
    import { prose } from './prose.js'

    const postPart = template(layout, '.post', (post: Post) => [
      ['h1', content(post.data.title)],
      [
        'time',
        content(formatDate(post.date, 'en', { dateStyle: 'medium' })),
        setAttr('datetime', dateAs(post.date, 'YYYY-MM-DD')),
      ],
      ['.byline span', content(`by ${post.data.author ?? ''}`)],
      ['.text', content(prose(post.body))],
      [
        '.tag',
        repeat(tagsOf(post), (term, index) => [
          ['a', content(term.name), setAttr('href', term.url)],
          ['.dot', index === tagsOf(post).length - 1 && remove()],
          [':scope', index > 0 && before(' ')],
        ], { including: 'i' }),
      ],
      [
        '.next',
        content(newer(post)?.data.title ?? null),
        setAttr('href', newer(post)?.url ?? null),
        !newer(post)?.url && remove(),
      ],
    ])

    export default view({
      pages: entries.filter((entry) => kindOf(entry) === 'post'),
      render: (post) => frame(pageOf(post), postPart(post)),
    })
  site/prose.ts: |
    import {
      content,
      element,
      getAttr,
      replace,
      setAttr,
      template,
      textOf,
      transform,
      unwrap,
      type Content,
      type Rules,
    } from 'creasework'
    import parts from '../layouts/parts.html'

    interface Heading {
      id: string
      text: string
      children: Content
    }

    const heading = template(parts, '[data-part=heading]', ({ id, children }: Heading) => [
      ['span', replace(children)],
      ['.anchor', setAttr('href', `#${id}`)],
      [':scope', unwrap()],
    ])

    const linkHeading = element((own) =>
      content(heading({ id: getAttr(own, 'id')!, text: textOf(own), children: own.children }))(own),
    )

    const RULES: Rules = [
      [':is(h1, h2, h3, h4, h5, h6)[id]', linkHeading],
    ]

    /** An entry's text with the markup that the site's styles expect. */
    export const prose = (body?: Content) => transform(body ?? null, RULES)
  site/redirects.view.ts: |
    import { load, redirects } from 'creasework'
    import { entries } from './content.js'

    export default redirects({
      ...(await load<Record<string, string>>('redirects.yaml')),
      ...Object.fromEntries(entries.flatMap(({ url, aliases }) => aliases.map((old) => [old, url]))),
    })
  site/terms.view.ts: |
    import { content, repeat, setAttr, template, unwrap, view } from 'creasework'
    import layout from '../layouts/terms.html'
    import { tags, type TermsPage } from './content.js'
    import { frame } from './frame.js'

    const termsPart = template(layout, 'main', (page: TermsPage) => [
      ['h1', content(page.title)],
      [
        'li',
        repeat(page.terms, (term) => [
          ['a', content(term.name), setAttr('href', term.url)],
          ['sup', content(term.items.length)],
        ]),
      ],
      [':scope', unwrap()],
    ])

    const pages: TermsPage[] = [
      { kind: 'terms', url: '/tags/', title: 'Tags', terms: tags },
    ]

    export default view({ pages, render: (page) => frame(page, termsPart(page)) })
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
        creasework({ origin: 'https://example.org' }),
      ],
    })
