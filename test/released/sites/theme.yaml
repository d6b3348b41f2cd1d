# Release 0ed81de wrote these files, by `creasework init --from ../theme`, and built these routes from them.
routes:
  about/index.html: AboutWe fire a kiln with wood.
  index.html: A glaze of oak ashThe wood of the oak tree leaves an ash that melts late.May 1, 2021 A glaze of elm ashThe wood of the elm tree leaves an ash that melts late.May 2, 2021 A glaze of fir ashThe wood of the fir tree leaves an ash that melts late.May 3, 2021 Newer posts Older posts
  post/index.html: A glaze of oak ashMay 1, 2021Burn the wood in a clean stove, and sieve what is left of it twice before you wash it.FiringFire it slowly, and let the kiln cool for a whole day before you open the door.Then wait a little more, and write down what you see.clay fire
  sitemap.xml: null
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
    - url: /post/
      label: Post
  data/posts.yaml: |
    - url: /post/
      title: A glaze of oak ash
      excerpt: The wood of the oak tree leaves an ash that melts late.
      date: May 1, 2021
    - url: /post/
      title: A glaze of elm ash
      excerpt: The wood of the elm tree leaves an ash that melts late.
      date: May 2, 2021
    - url: /post/
      title: A glaze of fir ash
      excerpt: The wood of the fir tree leaves an ash that melts late.
      date: May 3, 2021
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
  site/about.view.ts: |
    import { content, load, removeAttr, repeat, setAttr, view } from 'creasework'
    import layout from '../layouts/about.html'
    import { frame, site } from './frame.js'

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
      ],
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
  site/home.view.ts: |
    import { content, load, repeat, setAttr, view } from 'creasework'
    import layout from '../layouts/index.html'
    import { frame, site } from './frame.js'

    interface Post {
      url: string
      title: string
      excerpt: string
      date: string
    }

    const posts = await load<Post[]>('posts.yaml')

    export default view({
      url: '/',
      layout,
      rules: ({ url }) => [
        ...frame(url),
        ['title', content(`Home | ${site.name}`)],
        [
          '.post-preview',
          repeat(posts, (post) => [
            ['a', setAttr('href', post.url), content(post.title)],
            ['.excerpt', content(post.excerpt)],
            ['time', content(post.date)],
          ]),
        ],
      ],
    })
  site/post.view.ts: |
    import { content, view } from 'creasework'
    import layout from '../layouts/post.html'
    import { frame, site } from './frame.js'

    export default view({
      url: '/post/',
      layout,
      rules: ({ url }) => [
        ...frame(url),
        ['title', content(`Post | ${site.name}`)],
      ],
    })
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
