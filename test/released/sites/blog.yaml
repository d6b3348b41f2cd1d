# Release 0ed81de wrote these files, by `creasework init`, and built these routes from them.
routes:
  404.html: Page not found There is nothing at this address. See all posts.
  about/index.html: About This page is data/pages/about.md. Any other Markdown file in that folder becomes a page too. The site's name and description are in data/site.yaml.
  feed.xml: null
  index.html: Field Notes Short pieces on things made, read and found out. March 3, 2025 Write a post A post is a Markdown file with a date in its name and a title at its top. March 2, 2025 Change the design The layouts are plain HTML, so you can open them in a browser and edit what you see. March 1, 2025 Publish the site A build is a folder of files that any static host can serve.
  posts/change-the-design/index.html: 'March 2, 2025 Change the design Open layouts/index.html. It holds two sample teasers and no template syntax. The rules in site/blog.view.ts find its parts by CSS selector and fill them: [''h1'', content(site.name)] Move things, restyle them and add to them as you like. The colours are at the top of layouts/style.css. If an edit leaves a selector with nothing to match, the build stops and says which.'
  posts/publish-the-site/index.html: March 1, 2025 Publish the site Set origin in the Vite config to the site's address. Run npx creasework check to find broken links and leftover samples. Run npx vite build, and upload dist/.
  posts/write-a-post/index.html: 'March 3, 2025 Write a post Add a file to data/posts/, and it appears on the front page and in the feed. --- title: My first post description: One line for the front page. --- The text starts here. Dates and drafts To Write Date a post 2025-03-04- before its file name Keep it out of the build draft: true under its title TipStart a quotation with [!TIP], [!NOTE] or [!WARNING] to set it apart like this one. When you have written something, change the design.'
  sitemap.xml: null
files:
  data/pages/about.md: |
    ---
    title: About
    description: What this site is, and how it is made.
    ---

    This page is `data/pages/about.md`. Any other Markdown file in that folder becomes a page too.

    The site's name and description are in `data/site.yaml`.
  data/posts/2025-03-01-publish-the-site.md: |
    ---
    title: Publish the site
    description: A build is a folder of files that any static host can serve.
    ---

    1. Set `origin` in the Vite config to the site's address.
    2. Run `npx creasework check` to find broken links and leftover samples.
    3. Run `npx vite build`, and upload `dist/`.
  data/posts/2025-03-02-change-the-design.md: |
    ---
    title: Change the design
    description: The layouts are plain HTML, so you can open them in a browser and edit what you see.
    ---

    Open `layouts/index.html`. It holds two sample teasers and no template syntax. The rules in `site/blog.view.ts` find its parts by CSS selector and fill them:

    ```ts
    ['h1', content(site.name)]
    ```

    Move things, restyle them and add to them as you like. The colours are at the top of `layouts/style.css`.

    > If an edit leaves a selector with nothing to match, the build stops and says which.
  data/posts/2025-03-03-write-a-post.md: |
    ---
    title: Write a post
    description: A post is a Markdown file with a date in its name and a title at its top.
    ---

    Add a file to `data/posts/`, and it appears on the front page and in the feed.

    ```md
    ---
    title: My first post
    description: One line for the front page.
    ---

    The text starts here.
    ```

    ## Dates and drafts

    | To | Write |
    | --- | --- |
    | Date a post | `2025-03-04-` before its file name |
    | Keep it out of the build | `draft: true` under its title |

    > [!TIP]
    > Start a quotation with `[!TIP]`, `[!NOTE]` or `[!WARNING]` to set it apart like this one.

    When you have written something, [change the design](2025-03-02-change-the-design.md).
  data/site.yaml: |
    name: Field Notes
    description: Short pieces on things made, read and found out.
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
  site/404.view.ts: |
    import { view } from 'creasework'
    import layout from '../layouts/404.html'
    import { frame } from './common.js'

    export default view({ url: '/404.html', layout, rules: frame('Page not found') })
  site/blog.view.ts: |
    import { collection, content, feed, paginate, remove, repeat, setAttr, textOf, view } from 'creasework'
    import list from '../layouts/index.html'
    import article from '../layouts/post.html'
    import { dateline, frame, site } from './common.js'

    const posts = await collection('posts')
    const pages = await collection('pages', { url: (page) => `/${page.slug}/` })

    export default [
      view({
        pages: paginate(posts, { url: '/', size: 10 }),
        layout: list,
        rules: (page) => [
          ...frame(page.number > 1 ? `Page ${page.number}` : undefined),
          ['h1', content(site.name)],
          ['.tagline', content(site.description)],
          [
            '.teaser',
            repeat(page.items, (post) => [
              dateline(post.date),
              ['h2 a', content(post.data.title), setAttr('href', post.url)],
              ['.summary', content(post.data.description ?? textOf(post.excerpt))],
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
        rules: (entry) => [
          ...frame(entry.data.title, entry.data.description, entry.date),
          dateline(entry.date),
          ['h1', content(entry.data.title)],
          ['.prose', content(entry.body)],
        ],
      }),

      feed({ url: '/feed.xml', title: site.name, description: site.description, entries: posts.slice(0, 20) }),
    ]
  site/common.ts: |
    import { content, formatDate, load, remove, setAttr, setMeta, type Rule, type Rules } from 'creasework'

    export const site = await load<{ name: string; description: string }>('site.yaml')

    /** What every page has: the site's name, and the tags that browsers and link previews read. */
    export function frame(title?: string, description = site.description, date?: Date): Rules {
      return [
        ['head', setMeta({ title: title ? `${title} · ${site.name}` : site.name, description, date })],
        ['.site-name', content(site.name)],
      ]
    }

    /** Fills a `<time>`, or takes it out if there is no date. */
    export function dateline(date: Date | undefined): Rule {
      return date ? ['time', content(formatDate(date)), setAttr('datetime', date)] : ['time', remove()]
    }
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
