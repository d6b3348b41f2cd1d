# Release 0ed81de wrote these files, by `creasework init --starter docs --content notes`, and built these routes from them.
routes:
  404.html: 404 Page not found There is nothing at this address. The page may have moved. Go to the front page
  glazes/ash/index.html: Home Glazes Ash Ash Ash Mixing Tip Sieve it twice. Wet Add water. fire --slowly Previous Home
  index.html: Home Home Home Pottery Start with glazes. Next Ash
  sitemap.xml: null
files:
  data/site.yaml: |
    name: Documentation
    headline: Documentation
    description: ''
  layouts/404.html: |
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Page not found</title>
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <script src="scripts/theme.js"></script>
        <script src="scripts/search.js" defer></script>
      </head>
      <body>
        <!-- The site gets its masthead from page.html. This one is here for the look of the mock-up. -->
        <header class="masthead">
          <a class="skip" href="#mainContent">Skip to content</a>
          <a class="brand" href="index.html"><img src="icon.svg" alt="" width="28" height="28"><span class="site-name">Site name</span></a>
          <button class="search-button" type="button" aria-haspopup="dialog"><span>Search</span><kbd aria-hidden="true">Ctrl K</kbd></button>
          <nav aria-label="Site">
            <a class="start" href="page.html">Docs</a>
            <a class="source" href="#">Source</a>
          </nav>
          <button class="theme-button" type="button" aria-label="Dark theme"></button>
        </header>
        <main class="missing" id="mainContent">
          <p class="status-code">404</p>
          <h1>Page not found</h1>
          <p class="lede">There is nothing at this address. The page may have moved.</p>
          <a class="button" href="index.html">Go to the front page</a>
        </main>
      </body>
    </html>
  layouts/components.html: |
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Components</title>
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <script src="scripts/theme.js"></script>
        <script src="scripts/tabs.js" defer></script>
        <script src="scripts/copy.js" defer></script>
      </head>
      <body>
        <!-- One of each. site/components.ts fills them wherever the Markdown asks. -->
        <main class="prose specimens">
          <h1>Components</h1>
          <div class="callout" data-kind="tip" role="note">
            <p class="callout-title">Sample title</p>
            <div class="callout-body"><p>Lorem ipsum dolor sit amet.</p></div>
          </div>
          <div class="tabs">
            <div class="tab-list"></div>
            <div class="tab">
              <p class="tab-label" data-pagefind-ignore>First tab</p>
              <div class="tab-body"><p>Lorem ipsum dolor sit amet.</p></div>
            </div>
            <div class="tab">
              <p class="tab-label" data-pagefind-ignore>Second tab</p>
              <div class="tab-body"><p>Consectetur adipiscing elit.</p></div>
            </div>
          </div>
          <figure class="code">
            <figcaption>crane.js</figcaption>
            <pre><code><span class="line">const sheet = square()</span>
    <span class="line highlighted">sheet.fold()</span>
    <span class="line">sheet.turn()</span></code></pre>
            <button class="copy" type="button" aria-label="Copy the code"></button>
          </figure>
          <div class="steps">
            <ol>
              <li>Lorem ipsum dolor sit amet.</li>
              <li>Consectetur adipiscing elit.</li>
            </ol>
          </div>
          <p>Lorem ipsum <span class="badge">Sample</span></p>
          <div class="table" tabindex="0">
            <table>
              <thead><tr><th scope="col">Name</th><th scope="col">Meaning</th></tr></thead>
              <tbody><tr><td><code>sample</code></td><td>Lorem ipsum dolor sit amet.</td></tr></tbody>
            </table>
          </div>
        </main>
      </body>
    </html>
  layouts/icon.svg: |
    <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M2 9l9-4v18l-9 4z" fill="#0f8f82"/><path d="M11 5l10 4v18l-10-4z" fill="#5ad8c4"/><path d="M21 9l9-4v18l-9 4z" fill="#14ab99"/></svg>
  layouts/page.html: |
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Sample title</title>
        <link rel="icon" href="icon.svg" type="image/svg+xml">
        <link rel="stylesheet" href="style.css">
        <script src="scripts/theme.js"></script>
        <script src="scripts/search.js" defer></script>
        <script src="scripts/menus.js" defer></script>
        <script src="scripts/outline.js" defer></script>
        <script src="scripts/tabs.js" defer></script>
        <script src="scripts/copy.js" defer></script>
      </head>
      <body>
        <header class="masthead">
          <a class="skip" href="#mainContent">Skip to content</a>
          <a class="brand" href="index.html"><img src="icon.svg" alt="" width="28" height="28"><span class="site-name">Site name</span></a>
          <button class="search-button" type="button" aria-haspopup="dialog"><span>Search</span><kbd aria-hidden="true">Ctrl K</kbd></button>
          <nav aria-label="Site">
            <a class="start" href="page.html">Docs</a>
            <a class="source" href="#">Source</a>
          </nav>
          <button class="theme-button" type="button" aria-label="Dark theme"></button>
          <dialog class="search" aria-label="Search">
            <div class="search-field">
              <input type="search" aria-label="Search the docs" placeholder="Search the docs" autocomplete="off" spellcheck="false">
              <button class="search-close" type="button">Close</button>
            </div>
            <p class="search-status" role="status"></p>
            <div class="search-results" id="searchResults"></div>
            <p class="search-keys" aria-hidden="true"><span><kbd>↑</kbd> <kbd>↓</kbd> Move</span> <span><kbd>Enter</kbd> Open</span> <span><kbd>Esc</kbd> Close</span></p>
            <template><a class="result"><strong></strong><span></span></a></template>
          </dialog>
        </header>
        <!-- Each id has a capital, so that no heading gets the same one. -->
        <div class="shell">
          <nav class="toolbar" aria-label="Menus">
            <button class="menu-button" type="button" popovertarget="siteMenu">Menu</button>
            <button class="outline-button" type="button" popovertarget="pageOutline">On this page</button>
          </nav>
          <nav class="sidebar" id="siteMenu" aria-label="Docs" popover="auto">
            <ul>
              <!-- The first item is the pattern for all: a page keeps the link, and a folder the group. -->
              <li>
                <a href="page.html">First section</a>
                <details open>
                  <summary><span>First section</span></summary>
                  <ul>
                    <li><a href="page.html" aria-current="page">Sample title</a></li>
                    <li><a href="components.html">Components</a></li>
                  </ul>
                </details>
              </li>
              <li>
                <details open>
                  <summary><span>Second section</span></summary>
                  <ul>
                    <li><a href="404.html">Page not found</a></li>
                  </ul>
                </details>
              </li>
            </ul>
          </nav>
          <main id="mainContent">
            <nav class="breadcrumbs" aria-label="Breadcrumbs">
              <ol>
                <li><a href="index.html">Home</a></li>
                <li class="crumb"><a href="page.html">First section</a></li>
                <li class="crumb"><a href="page.html" aria-current="page">Sample title</a></li>
              </ol>
            </nav>
            <article data-pagefind-body>
              <h1>Sample title</h1>
              <p class="lede">Lorem ipsum dolor sit amet, consectetur adipiscing elit.</p>
              <div class="prose">
                <h2 id="first">First heading</h2>
                <p>Lorem ipsum dolor sit amet, with <code>code</code> and <a href="components.html">a link</a>.</p>
                <div class="callout" data-kind="tip" role="note">
                  <p class="callout-title">Sample title</p>
                  <div class="callout-body"><p>Lorem ipsum dolor sit amet.</p></div>
                </div>
                <h3 id="inner">Inner heading</h3>
                <figure class="code">
                  <figcaption>crane.js</figcaption>
                  <pre><code><span class="line">const sheet = square()</span>
    <span class="line highlighted">sheet.fold()</span>
    <span class="line">sheet.turn()</span></code></pre>
                  <button class="copy" type="button" aria-label="Copy the code"></button>
                </figure>
                <h2 id="second">Second heading</h2>
                <p>Lorem ipsum dolor sit amet, consectetur adipiscing elit.</p>
              </div>
            </article>
            <ul class="subpages">
              <li class="card"><a href="page.html">A page in this folder</a><p>Lorem ipsum dolor sit amet.</p></li>
              <li class="card"><a href="page.html">Another page</a><p>Lorem ipsum dolor sit amet.</p></li>
            </ul>
            <footer class="page-footer">
              <a class="edit" href="#">Edit this page</a>
              <p class="updated">Last changed <time datetime="2025-01-02">January 2, 2025</time></p>
            </footer>
            <nav class="pager" aria-label="Previous and next">
              <a rel="prev" href="page.html"><small>Previous</small> <span>The page before</span></a>
              <a rel="next" href="page.html"><small>Next</small> <span>The page after</span></a>
            </nav>
          </main>
          <nav class="outline" id="pageOutline" aria-label="On this page" popover="auto">
            <p>On this page</p>
            <ul>
              <li>
                <a href="#first">First heading</a>
                <ul>
                  <li><a href="#inner">Inner heading</a></li>
                </ul>
              </li>
              <li><a href="#second">Second heading</a></li>
            </ul>
          </nav>
        </div>
      </body>
    </html>
  layouts/scripts/copy.js: |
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
  layouts/scripts/menus.js: |
    // The sidebar and the outline open with no script. This closes them once they have served.
    for (const menu of document.querySelectorAll('nav[popover]')) {
      const close = () => menu.togglePopover(false)
      const isOutside = (element) => element && !menu.contains(element) && element.popoverTargetElement !== menu

      const revealCurrent = () => {
        const link = menu.querySelector('[aria-current]')
        if (!link) return
        const below = link.getBoundingClientRect().bottom - menu.getBoundingClientRect().top
        if (below > menu.clientHeight) menu.scrollTop += below - menu.clientHeight / 2
      }

      menu.addEventListener('click', ({ target }) => target.closest('a') && close())
      menu.addEventListener('focusout', ({ relatedTarget }) => isOutside(relatedTarget) && close())
      menu.addEventListener('toggle', revealCurrent)
      // At these widths, from styles/page.css, a menu becomes a column.
      for (const width of ['56rem', '76rem']) matchMedia(`(width >= ${width})`).addEventListener('change', close)
      revealCurrent()
    }
  layouts/scripts/outline.js: |
    // Marks the link to the section that is being read.
    {
      const headingOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)))

      const sectionAmong = (links) => {
        const topOf = (link) => headingOf(link).getBoundingClientRect().top
        const page = document.documentElement
        // The last headings of a page never reach the top, so there the one that was asked for wins.
        if (scrollY + innerHeight >= page.scrollHeight - 2) {
          const asked = links.find((link) => link.hash === location.hash && topOf(link) >= 0)
          return asked ?? links.at(scrollY > 0 ? -1 : 0)
        }
        const line = parseFloat(getComputedStyle(page).scrollPaddingTop) + 24
        return links.findLast((link) => topOf(link) <= line) ?? links[0]
      }

      const mark = () => {
        const links = [...document.querySelectorAll('.outline a')]
        // A heading in a closed tab has no place on the page.
        const current = sectionAmong(links.filter((link) => headingOf(link)?.offsetParent))
        for (const link of links) link.ariaCurrent = link === current ? 'location' : null
        const outline = current?.closest('.outline')
        if (outline) outline.scrollTop = current.offsetTop - outline.clientHeight / 2
      }

      for (const type of ['scroll', 'resize', 'hashchange']) addEventListener(type, mark, { passive: true })
      mark()
    }
  layouts/scripts/search.js: |
    // The search dialog, over the index that Pagefind writes. The focus stays in the field while the arrows pick a result.
    if (document.querySelector('.search')) {
      const MOST_PAGES = 10
      const MOST_SECTIONS = 3
      const opener = document.querySelector('.search-button')
      const dialog = document.querySelector('.search')
      const field = dialog.querySelector('input')
      const status = dialog.querySelector('.search-status')
      const list = dialog.querySelector('.search-results')
      // The link to the front page carries the site's base, and the index lies below it.
      const index = new URL('pagefind/pagefind.js', document.querySelector('.brand').href)
      const picked = () => list.querySelector('[aria-selected=true]')

      const pick = (result) => {
        for (const each of list.children) each.setAttribute('aria-selected', each === result)
        if (result) field.setAttribute('aria-activedescendant', result.id)
        else field.removeAttribute('aria-activedescendant')
      }

      const resultFor = ({ url, title, excerpt, page }, number) => {
        const result = dialog.querySelector('template').content.firstElementChild.cloneNode(true)
        Object.assign(result, { href: url, id: `result:${number}`, role: 'option' })
        result.querySelector('strong').textContent = title === page ? page : `${page} › ${title}`
        // Pagefind escapes an excerpt, and then adds <mark> to it.
        result.querySelector('span').innerHTML = excerpt
        return result
      }

      const show = (sections, message) => {
        list.replaceChildren(...sections.map(resultFor))
        list.hidden = sections.length === 0
        list.scrollTop = 0
        field.setAttribute('aria-expanded', !list.hidden)
        status.textContent = message
        pick(list.firstElementChild)
      }

      const scoreOf = (section) => section.weighted_locations.reduce((sum, match) => sum + match.balanced_score, 0)

      const bestSections = ({ meta, sub_results }) =>
        sub_results
          .toSorted((a, b) => scoreOf(b) - scoreOf(a))
          .slice(0, MOST_SECTIONS)
          .map((section) => ({ ...section, page: meta.title }))

      const search = async () => {
        const words = field.value.trim()
        if (!words) return show([], 'Type to search every page.')
        try {
          const { results } = await (await import(index)).search(words)
          const pages = await Promise.all(results.slice(0, MOST_PAGES).map((result) => result.data()))
          if (words !== field.value.trim()) return
          const found = results.length === 1 ? '1 page matches' : `${results.length || 'No'} pages match`
          show(pages.flatMap(bestSections), `${found} “${words}”.`)
        } catch {
          show([], 'The search index could not be loaded.')
        }
      }

      const open = () => {
        dialog.showModal()
        field.select()
        search()
      }

      const onFieldKey = (event) => {
        const results = [...list.children]
        const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
        if (event.isComposing) return
        if (step && results.length > 0) {
          pick(results.at((results.indexOf(picked()) + step) % results.length))
          picked().scrollIntoView({ block: 'nearest' })
        } else if (event.key === 'Enter') picked()?.click()
        // A search field would spend the first Escape on clearing itself.
        else if (event.key === 'Escape') dialog.close()
        else return
        event.preventDefault()
      }

      const onPageKey = (event) => {
        const isTyping = event.target.closest('input, textarea, select, [contenteditable]')
        const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !isTyping
        if (!isShortcut) return
        event.preventDefault()
        if (dialog.open) dialog.close()
        else open()
      }

      Object.assign(list, { role: 'listbox', ariaLabel: 'Results' })
      Object.assign(field, { role: 'combobox', ariaAutoComplete: 'list' })
      field.setAttribute('aria-controls', list.id)
      if (/Mac|iPhone|iPad/.test(navigator.userAgent)) opener.querySelector('kbd').textContent = '⌘ K'

      opener.addEventListener('click', open)
      addEventListener('keydown', onPageKey)
      field.addEventListener('input', search)
      field.addEventListener('keydown', onFieldKey)
      for (const type of ['pointermove', 'focusin'])
        list.addEventListener(type, ({ target }) => pick(target.closest('.result') ?? picked()))
      // A click on the backdrop has the dialog itself as its target.
      dialog.addEventListener('click', ({ target }) => {
        if (target === dialog || target.closest('.result, .search-close')) dialog.close()
      })
    }
  layouts/scripts/tabs.js: |
    // Turns each stack of labelled panels into ARIA tabs.
    {
      let count = 0
      const labelOf = (panel) => panel.querySelector('.tab-label')
      const panelOf = (tab) => document.getElementById(tab.getAttribute('aria-controls'))
      const tabsNamed = (name) => [...document.querySelectorAll('[role=tab]')].filter((tab) => tab.textContent === name)

      const select = (chosen) => {
        for (const tab of chosen.parentElement.children) {
          tab.setAttribute('aria-selected', tab === chosen)
          tab.tabIndex = tab === chosen ? 0 : -1
          panelOf(tab).hidden = tab !== chosen
        }
      }

      // A reader who picks "pnpm" once means it everywhere. Groups above may change height, so the page is held still.
      const choose = (tab) => {
        const { top } = tab.getBoundingClientRect()
        for (const each of [...tabsNamed(tab.textContent), tab]) select(each)
        scrollBy(0, tab.getBoundingClientRect().top - top)
        tab.focus()
      }

      const onKey = (event) => {
        const tabs = [...event.currentTarget.children]
        const at = tabs.indexOf(event.target)
        const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key]
        if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return
        event.preventDefault()
        choose(tabs.at(to))
      }

      const tabFor = (panel) => {
        const label = labelOf(panel)
        const tab = document.createElement('button')
        Object.assign(tab, { type: 'button', role: 'tab', id: `tabs:${++count}`, textContent: label.textContent })
        Object.assign(panel, { role: 'tabpanel', id: `${tab.id}:panel`, tabIndex: 0 })
        tab.setAttribute('aria-controls', panel.id)
        panel.setAttribute('aria-labelledby', tab.id)
        tab.addEventListener('click', () => choose(tab))
        label.hidden = true
        return tab
      }

      const enhance = () => {
        for (const list of document.querySelectorAll('.tab-list')) {
          const panels = [...list.parentElement.querySelectorAll(':scope > .tab')]
          const isFor = (tab, panel) => panelOf(tab) === panel && tab.textContent === labelOf(panel).textContent
          if (panels.length === list.children.length && panels.every((panel, at) => isFor(list.children[at], panel)))
            continue
          list.role = 'tablist'
          list.replaceChildren(...panels.map(tabFor))
          list.addEventListener('keydown', onKey)
          if (list.firstChild) select(list.firstChild)
        }
      }

      // A link, or a search result, may lead into a closed tab.
      const revealTarget = () => {
        const target = document.querySelector('.tab[hidden] :target')
        if (!target) return
        for (const tab of document.querySelectorAll('[role=tab]')) if (panelOf(tab).contains(target)) select(tab)
        target.scrollIntoView()
      }

      enhance()
      for (const type of ['load', 'hashchange']) addEventListener(type, revealTarget)
      // The dev server changes tabs without a reload.
      new MutationObserver(enhance).observe(document.body, { childList: true, characterData: true, subtree: true })
    }
  layouts/scripts/theme.js: |
    // Not deferred, so that the theme is set before anything is painted.
    // All the scripts are classic ones, because a browser refuses modules in a mock-up that is opened from disk.
    // The braces keep each one's names to itself.
    {
      const root = document.documentElement
      const prefersDark = matchMedia('(prefers-color-scheme: dark)')
      const systemTheme = () => (prefersDark.matches ? 'dark' : 'light')

      const show = (theme) => {
        root.dataset.theme = theme
        document.querySelector('.theme-button')?.setAttribute('aria-pressed', theme === 'dark')
      }

      const restore = () => {
        try {
          show(localStorage.getItem('theme') ?? systemTheme())
        } catch {
          show(systemTheme())
        }
      }

      const toggle = () => {
        const theme = root.dataset.theme === 'dark' ? 'light' : 'dark'
        show(theme)
        try {
          // Going back to the system's theme means following the system again.
          if (theme === systemTheme()) localStorage.removeItem('theme')
          else localStorage.setItem('theme', theme)
        } catch {
          // Where storage is blocked, the choice lasts for this page.
        }
      }

      restore()
      prefersDark.addEventListener('change', restore)
      for (const type of ['DOMContentLoaded', 'pageshow', 'storage']) addEventListener(type, restore)
      addEventListener('click', ({ target }) => target.closest('.theme-button') && toggle())
    }
  layouts/style.css: |
    @import 'styles/theme.css';
    @import 'styles/base.css';
    @import 'styles/icons.css';
    @import 'styles/masthead.css';
    @import 'styles/search.css';
    @import 'styles/page.css';
    @import 'styles/prose.css';
    @import 'styles/components.css';
    @import 'styles/home.css';
  layouts/styles/base.css: |
    *,
    ::before,
    ::after {
      box-sizing: border-box;
    }
    html {
      scroll-padding-top: calc(var(--masthead) + 4rem);
      text-size-adjust: none;
    }
    body {
      margin: 0;
      background: var(--paper);
      color: var(--text);
      font: 1rem/1.7 var(--sans);
      overflow-wrap: break-word;
      -webkit-font-smoothing: antialiased;
    }
    [hidden] {
      display: none !important;
    }
    h1,
    h2,
    h3,
    h4,
    h5,
    h6 {
      margin: 0;
      color: var(--ink);
      font-weight: 650;
      line-height: 1.25;
      letter-spacing: -0.015em;
      text-wrap: balance;
    }
    h1 {
      font-size: clamp(1.875rem, 6vw, 2.5rem);
      font-weight: 700;
      letter-spacing: -0.03em;
    }
    a {
      color: inherit;
      text-decoration: none;
    }
    button {
      padding: 0;
      border: 0;
      background: none;
      color: inherit;
      font: inherit;
      cursor: pointer;
    }
    summary {
      cursor: pointer;
    }
    nav :is(ul, ol),
    .sections,
    .subpages,
    .card ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    kbd {
      padding: 0.1em 0.4em;
      border: 1px solid var(--line);
      border-bottom-width: 2px;
      border-radius: 0.3rem;
      background: var(--raised);
      font: 500 0.8em/1.4 var(--sans);
      white-space: nowrap;
    }
    :focus-visible {
      outline: 2px solid var(--accent);
      outline-offset: 2px;
    }
    .lede {
      margin: 0.75rem 0 0;
      color: var(--soft);
      font-size: 1.1875rem;
      line-height: 1.55;
      text-wrap: pretty;
    }
    .button {
      --icon: var(--arrow);
      display: inline-flex;
      gap: 0.5rem;
      align-items: center;
      margin-top: 2rem;
      padding: 0.65rem 1.35rem;
      border-radius: var(--radius);
      background: var(--accent);
      color: var(--paper);
      font-weight: 600;
      box-shadow: 0 2px 8px var(--shadow);
    }
    .button:hover {
      background: var(--ink);
    }
    .card,
    .pager a {
      position: relative;
      padding: 1rem 1.25rem;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
    .card p {
      margin: 0.25rem 0 0;
      color: var(--soft);
      font-size: 0.9375rem;
      line-height: 1.55;
    }

    @media (prefers-reduced-motion: no-preference) {
      a,
      button,
      .card {
        transition:
          border-color 0.15s,
          box-shadow 0.15s;
      }
      .sidebar summary::after {
        transition: rotate 0.15s;
      }
    }

    /* These do nothing without their scripts. */
    :root:not([data-theme]) :is(.search-button, .theme-button, .copy) {
      display: none;
    }

    @media print {
      .masthead,
      .toolbar,
      .sidebar,
      .outline,
      .pager,
      .edit,
      .copy {
        display: none !important;
      }
    }
  layouts/styles/components.css: |
    .specimens {
      max-width: 45rem;
      margin: 3rem auto;
      padding: 0 var(--gutter);
    }
    .code,
    .tabs,
    .table {
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
    .table {
      overflow-x: auto;
    }
    .prose :is(.callout-body, .tab-body) > :first-child {
      margin-top: 0;
    }
    .prose :is(.callout-body, .tab-body) > :last-child {
      margin-bottom: 0;
    }

    /* Callouts. Each kind has a hue, as its tone. */

    .callout {
      --icon: var(--info);
      --tone: 255;
      padding: 0.9rem 1.125rem;
      border: 1px solid light-dark(oklch(0.9 0.05 var(--tone)), oklch(0.36 0.055 var(--tone)));
      border-radius: var(--radius);
      background: light-dark(oklch(0.98 0.016 var(--tone)), oklch(0.23 0.025 var(--tone)));
      font-size: 0.9375rem;
      line-height: 1.6;
    }
    .callout[data-kind='tip'] {
      --icon: var(--bulb);
      --tone: 155;
    }
    .callout[data-kind='important'] {
      --icon: var(--flag);
      --tone: 300;
    }
    .callout[data-kind='warning'] {
      --icon: var(--warning);
      --tone: 75;
    }
    .callout:is([data-kind='caution'], [data-kind='danger']) {
      --icon: var(--stop);
      --tone: 20;
    }
    .callout-title {
      display: flex;
      gap: 0.55rem;
      align-items: center;
      color: light-dark(oklch(0.49 0.14 var(--tone)), oklch(0.82 0.11 var(--tone)));
      font-weight: 600;
    }
    .prose .callout-title {
      margin: 0 0 0.25rem;
    }
    .callout-body {
      padding-left: calc(1.125em + 0.55rem);
    }

    /* Code */

    .code {
      position: relative;
      overflow: hidden;
      background: var(--panel);
    }
    .code figcaption {
      --icon: var(--file);
      display: flex;
      gap: 0.5rem;
      align-items: center;
      min-height: 2.75rem;
      padding: 0 3rem 0 1.125rem;
      border-bottom: 1px solid var(--line);
      color: var(--soft);
      font: 0.8125rem var(--mono);
      overflow-wrap: anywhere;
    }
    .code pre {
      margin: 0;
      padding: 0.9rem 0;
      overflow-x: auto;
      outline-offset: -2px;
      font: 0.8438rem/1.7 var(--mono);
      tab-size: 2;
      scrollbar-width: thin;
      /* shiki writes its theme's background on the element. */
      background: none !important;
    }
    .code pre code {
      display: block;
      width: max-content;
      min-width: 100%;
      /* The end of a long line can be scrolled clear of the copy button. */
      padding: 0 3rem 0 1.125rem;
      font: inherit;
    }
    .line.highlighted {
      display: inline-block;
      width: calc(100% + 4.125rem);
      min-height: 1lh;
      margin: 0 -3rem 0 -1.125rem;
      padding-left: 1.125rem;
      vertical-align: top;
      background: var(--tint);
      box-shadow: inset 3px 0 var(--vivid);
    }
    .copy {
      --icon: var(--copy);
      position: absolute;
      top: 0.375rem;
      right: 0.375rem;
      display: flex;
      gap: 0.35rem;
      align-items: center;
      justify-content: center;
      min-width: 2rem;
      height: 2rem;
      padding: 0 0.45rem;
      border-radius: 0.4rem;
      background: var(--panel);
      color: var(--soft);
      font-size: 0.8125rem;
      outline-offset: 0;
    }
    .copy:hover {
      background: var(--hover);
      color: var(--ink);
    }
    .copy.done {
      --icon: var(--check);
      color: var(--accent);
    }

    /* Tabs. With no script, each panel shows under its label. */

    .tabs {
      overflow: hidden;
    }
    .tab-list,
    .prose .tab-label {
      display: flex;
      align-items: center;
      height: 2.75rem;
      margin: 0;
      padding: 0 0.375rem;
      background: var(--panel);
      color: var(--soft);
      font-size: 0.875rem;
      font-weight: 500;
      box-shadow: inset 0 -1px var(--line);
    }
    .prose .tab-label {
      padding: 0 1.125rem;
    }
    .tab-list {
      overflow-x: auto;
      scrollbar-width: thin;
    }
    .tab-list:empty {
      display: none;
    }
    .tab-list button {
      height: 100%;
      padding: 0 0.75rem;
      border-bottom: 2px solid transparent;
      white-space: nowrap;
    }
    .tab-list button:hover {
      color: var(--ink);
    }
    .tab-list button[aria-selected='true'] {
      border-color: var(--vivid);
      color: var(--accent);
    }
    .tab,
    .tab-list button {
      outline-offset: -2px;
    }
    .tab-body {
      padding: 1.125rem;
    }
    .tabs > :not(.tab, .tab-list) {
      margin-inline: 1.125rem;
    }
    .tab-body:has(> .code:only-child) {
      padding: 0;
    }
    .tab-body > .code:only-child {
      border: 0;
      border-radius: 0;
    }
    .tab + .tab:not([role]) {
      border-top: 1px solid var(--line);
    }
    /* So that the page does not jump when the script arrives. */
    [data-theme] .tabs > .tab + .tab:not([role]) {
      display: none;
    }

    /* Steps and badges */

    .prose .steps > ol {
      padding: 0;
      list-style: none;
    }
    .prose .steps > ol > li {
      position: relative;
      margin: 0;
      padding: 0 0 1.25rem 2.75rem;
    }
    .steps > ol > li:not(:last-child) {
      background: linear-gradient(var(--line) 0 0) 0.85rem 2.1rem / 1px calc(100% - 2.45rem) no-repeat;
    }
    .steps > ol > li::before {
      content: counter(list-item);
      position: absolute;
      left: 0;
      width: 1.75rem;
      border-radius: 50%;
      background: var(--tint);
      color: var(--accent);
      font-size: 0.8125rem;
      font-weight: 700;
      line-height: 1.75rem;
      text-align: center;
      box-shadow: inset 0 0 0 1px var(--vivid);
    }
    .prose .steps > ol > li > * {
      margin-block: 0 0.75rem;
    }
    .prose .steps > ol > li:last-child {
      padding-bottom: 0;
    }
    .badge {
      padding: 0.15em 0.65em;
      border: 1px solid var(--vivid);
      border-radius: 1em;
      background: var(--tint);
      color: var(--accent);
      font-size: 0.75rem;
      font-weight: 600;
      letter-spacing: 0;
      vertical-align: 0.1em;
      white-space: nowrap;
    }
  layouts/styles/home.css: |
    /* The front page and the 404 page */

    .home,
    .missing {
      min-height: calc(100dvh - var(--masthead));
      padding: 0 max(var(--gutter), 50% - 35rem) 4rem;
      background: radial-gradient(60rem 30rem at 75% 0, var(--tint), transparent) no-repeat;
    }
    .hero {
      display: grid;
      gap: 3rem;
      align-items: center;
      padding: clamp(3rem, 7vw, 6rem) 0;
    }
    .hero h1 {
      font-size: clamp(2.5rem, 5.5vw, 4rem);
      line-height: 1.05;
      letter-spacing: -0.04em;
      overflow-wrap: anywhere;
    }
    .hero .lede {
      max-width: 32rem;
      margin-top: 1.25rem;
      font-size: 1.25rem;
    }
    .sections {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(100%, 17rem), 1fr));
      gap: 1.25rem;
    }
    .sections .card {
      padding: 1.5rem;
      background: var(--panel);
    }
    .sections h2 {
      margin-bottom: 0.5rem;
      font-size: 1.1875rem;
    }
    .sections ul {
      margin-top: 1rem;
      font-size: 0.9375rem;
      font-weight: 500;
    }
    .sections ul a {
      display: block;
      padding: 0.45rem 0;
      border-top: 1px solid var(--line);
    }
    .sections ul [href] {
      color: var(--accent);
    }
    .sections [href]:hover {
      text-decoration: underline;
      text-underline-offset: 0.22em;
    }

    /* A folded leaflet, drawn here so that it takes the theme's colours. */
    .leaflet {
      display: none;
      justify-content: center;
      filter: drop-shadow(0 1.5rem 1.5rem var(--shadow));
    }
    .leaflet span {
      --face: var(--raised);
      --mark: var(--vivid);
      --rule: var(--line);
      width: 8.5rem;
      height: 17rem;
      border: 1px solid var(--rule);
      background:
        linear-gradient(var(--mark) 0 0) 1.25rem 1.75rem / 45% 0.6rem no-repeat,
        repeating-linear-gradient(var(--rule) 0 0.3rem, transparent 0 1rem) 1.25rem 3.5rem / 70% 4.6rem no-repeat,
        linear-gradient(var(--rule) 0 0) 1.25rem 9rem / 70% 3rem no-repeat,
        repeating-linear-gradient(var(--rule) 0 0.3rem, transparent 0 1rem) 1.25rem 13.25rem / 55% 1.5rem no-repeat,
        var(--face);
      transform: skewY(-12deg);
    }
    .leaflet span:nth-child(2) {
      --face: linear-gradient(110deg, oklch(0.5 0.1 var(--hue)), oklch(0.72 0.13 var(--hue)));
      --mark: #fff;
      --rule: #fff5;
      border: 0;
      transform: skewY(12deg);
    }
    @media (width >= 56rem) {
      .hero {
        grid-template-columns: 1.35fr 1fr;
      }
      .leaflet {
        display: flex;
      }
    }

    .missing {
      padding-top: 16vh;
      text-align: center;
    }
    .status-code {
      margin: 0;
      color: var(--accent);
      font-size: 6rem;
      font-weight: 700;
      line-height: 1.2;
      letter-spacing: -0.05em;
    }
  layouts/styles/icons.css: |
    /* Masks, so that an icon takes the colour of its text. They are inline because a page on disk may not load a mask. */
    :root {
      --search: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><circle cx='11' cy='11' r='6.5'/><path d='m16 16 4.5 4.5'/></svg>");
      --sun: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><circle cx='12' cy='12' r='4'/><path d='M12 2.5v2m0 15v2M2.5 12h2m15 0h2M5.3 5.3l1.4 1.4m10.6 10.6 1.4 1.4m0-13.4-1.4 1.4M6.7 17.3l-1.4 1.4'/></svg>");
      --moon: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M10 4a8.3 8.3 0 1 0 10 10A7.5 7.5 0 0 1 10 4z'/></svg>");
      --menu: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M4 6h16M4 12h16M4 18h10'/></svg>");
      --chevron: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='m9 6 6 6-6 6'/></svg>");
      --arrow: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M4 12h16m-6-6 6 6-6 6'/></svg>");
      --copy: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><rect x='9' y='9' width='11' height='11' rx='2'/><path d='M5 15H4V6l2-2h9v1'/></svg>");
      --check: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='m5 13 4 4L19 7'/></svg>");
      --pencil: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='m4 20 1-5L16 4l4 4L9 19zm9-13 4 4'/></svg>");
      --file: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M5 3h9l5 5v13H5zm9 0v5h5'/></svg>");
      --info: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><circle cx='12' cy='12' r='9'/><path d='M12 11v5m0-8v0'/></svg>");
      --bulb: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M9 17v-2.5a6.2 6.2 0 1 1 6 0V17zm1 4h4'/></svg>");
      --flag: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M5 21V4h14l-3 5 3 5H5'/></svg>");
      --warning: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M12 3 2 20h20zm0 7v3m0 4v0'/></svg>");
      --stop: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'><path d='M8 3h8l5 5v8l-5 5H8l-5-5V8zm1 6 6 6m0-6-6 6'/></svg>");
    }

    .search-button::before,
    .search-field::before,
    .theme-button::before,
    .menu-button::before,
    .outline-button::after,
    .sidebar summary::after,
    .crumb::before,
    .button::after,
    .edit::before,
    .callout-title::before,
    .code figcaption::before,
    .copy::before {
      content: '';
      flex: none;
      width: 1.125em;
      height: 1.125em;
      background: currentColor;
      mask: var(--icon) center / contain no-repeat;
      forced-color-adjust: preserve-parent-color;
    }
  layouts/styles/masthead.css: |
    .masthead {
      position: sticky;
      top: 0;
      z-index: 2;
      display: flex;
      gap: clamp(0.25rem, 1.5vw, 1.25rem);
      align-items: center;
      height: var(--masthead);
      padding: 0 calc(var(--margin) + var(--gutter));
      border-bottom: 1px solid var(--line);
      background: var(--paper);
    }
    .skip {
      position: absolute;
      top: -4rem;
      padding: 0.5rem 1rem;
      border-radius: var(--radius);
      background: var(--accent);
      color: var(--paper);
    }
    .skip:focus {
      top: 0.5rem;
    }
    .brand {
      display: flex;
      flex: 1;
      gap: 0.6rem;
      align-items: center;
      min-width: 0;
      color: var(--ink);
      font-size: 1.125rem;
      font-weight: 700;
      letter-spacing: -0.02em;
    }
    .site-name {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    .masthead nav {
      display: flex;
      font-size: 0.875rem;
      font-weight: 500;
    }
    .masthead nav a {
      padding: 0.4rem clamp(0.35rem, 1vw, 0.75rem);
      border-radius: 0.5rem;
    }
    .search-button,
    .theme-button {
      display: flex;
      flex: none;
      align-items: center;
      justify-content: center;
      width: 2.25rem;
      height: 2.25rem;
      border-radius: 0.5rem;
      color: var(--soft);
    }
    .masthead nav a:hover,
    .search-button:hover,
    .theme-button:hover {
      background: var(--hover);
      color: var(--ink);
    }
    .theme-button {
      --icon: var(--sun);
    }
    [data-theme='dark'] .theme-button {
      --icon: var(--moon);
    }
    .search-button {
      --icon: var(--search);
    }

    @media (width < 26rem) {
      .start {
        display: none;
      }
    }
    @media (width < 56rem) {
      .search-button {
        order: 1;
      }
      .theme-button {
        order: 2;
      }
      .search-button span {
        position: absolute;
        clip-path: inset(50%);
      }
      .search-button kbd {
        display: none;
      }
    }
    @media (width >= 56rem) {
      .brand {
        flex: 0 0 calc(var(--sidebar) + 1.75rem - var(--gutter));
      }
      .masthead nav {
        margin-left: auto;
      }
      .search-button {
        gap: 0.5rem;
        width: min(22rem, 30vw);
        padding: 0 0.4rem 0 0.75rem;
        border: 1px solid var(--line);
        background: var(--panel);
        font-size: 0.875rem;
      }
      .search-button span {
        margin-right: auto;
      }
    }
  layouts/styles/page.css: |
    .shell main {
      width: 100%;
      max-width: 52.5rem;
      margin: 0 auto;
      padding: 1.75rem var(--gutter) 4rem;
    }

    /* On a small screen the sidebar and the outline are popovers, which a browser opens with no script. */

    .toolbar {
      position: sticky;
      top: var(--masthead);
      z-index: 1;
      display: flex;
      height: 2.75rem;
      padding: 0 var(--gutter);
      border-bottom: 1px solid var(--line);
      background: var(--panel);
      font-size: 0.875rem;
      font-weight: 500;
    }
    .toolbar button {
      display: flex;
      gap: 0.5rem;
      align-items: center;
      outline-offset: -2px;
    }
    .menu-button {
      --icon: var(--menu);
    }
    .outline-button {
      --icon: var(--chevron);
      margin-left: auto;
    }
    .outline-button::after {
      rotate: 90deg;
    }
    .sidebar,
    .outline {
      --top: calc(var(--masthead) + 2.75rem);
      margin: 0;
      overflow-y: auto;
      overscroll-behavior: contain;
      border: 0;
      color: var(--soft);
      font-size: 0.875rem;
      line-height: 1.4;
      scrollbar-width: thin;
    }
    :is(.sidebar, .outline):popover-open {
      box-shadow: 0 1rem 3rem var(--shadow);
    }
    .sidebar::backdrop {
      top: calc(var(--masthead) + 2.75rem);
      background: #0a0d1280;
    }
    :root:has(.sidebar:popover-open, .search[open]) {
      overflow: hidden;
    }

    /* A tap that closes a menu must not also follow a link behind it. */
    .shell:has(> :popover-open) main {
      pointer-events: none;
    }

    /* Sidebar */

    .sidebar {
      --row: 2.5rem;
      inset: var(--top) auto 0 0;
      width: min(20rem, 85vw);
      height: auto;
      padding: 1.25rem calc(var(--gutter) - 0.75rem) 2rem;
      border-right: 1px solid var(--line);
      background: var(--panel);
    }
    .sidebar li {
      position: relative;
      margin-top: 1px;
    }
    .sidebar :is(a, summary) {
      display: flex;
      align-items: center;
      justify-content: space-between;
      min-height: var(--row);
      padding: 0.3rem 0.75rem;
      border-radius: 0.45rem;
      outline-offset: -2px;
    }
    .sidebar :is(a, summary):hover {
      background: var(--hover);
      color: var(--ink);
    }
    .sidebar > ul > li:has(details) {
      margin-bottom: 1rem;
    }
    .sidebar > ul > li > a,
    .sidebar > ul > li > details > summary {
      color: var(--ink);
      font-weight: 600;
    }
    .sidebar li li ul {
      margin-left: 0.9rem;
      padding-left: 0.4rem;
      border-left: 1px solid var(--line);
    }
    .sidebar li a[aria-current] {
      background: var(--tint);
      color: var(--accent);
      font-weight: 600;
    }
    .sidebar summary {
      --icon: var(--chevron);
      padding-right: calc((var(--row) - 1.125em) / 2);
    }
    .sidebar summary::-webkit-details-marker {
      display: none;
    }
    .sidebar summary::after {
      color: var(--soft);
    }
    .sidebar [open] > summary::after {
      rotate: 90deg;
    }
    /* A folder with a page of its own shows that link, and only the arrow beside it opens the group. */
    .sidebar a:has(+ details) {
      margin-right: var(--row);
    }
    .sidebar a + details > summary {
      position: absolute;
      top: 0;
      right: 0;
      justify-content: center;
      width: var(--row);
      padding: 0;
    }
    .sidebar a + details > summary span {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    /* Outline */

    .outline {
      inset: calc(var(--top) + 0.5rem) var(--gutter) auto auto;
      width: min(20rem, 100vw - 2rem);
      max-height: calc(100dvh - var(--top) - 2rem);
      padding: 1rem 1.25rem;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--raised);
    }
    .outline p {
      margin: 0 0 0.6rem;
      color: var(--ink);
      font-weight: 600;
    }
    .outline a {
      display: block;
      padding: 0.35rem 0 0.35rem 0.9rem;
      border-left: 2px solid var(--line);
    }
    .outline li li a {
      padding-left: 1.75rem;
    }
    .outline a:hover {
      color: var(--ink);
    }
    .outline a[aria-current] {
      border-color: var(--vivid);
      color: var(--accent);
    }

    /* Around the article */

    .breadcrumbs ol {
      display: flex;
      flex-wrap: wrap;
      gap: 0 0.4rem;
      margin-bottom: 0.75rem;
      color: var(--soft);
      font-size: 0.8438rem;
    }
    .crumb {
      --icon: var(--chevron);
      display: flex;
      gap: 0.4rem;
      align-items: center;
    }
    .crumb::before {
      font-size: 0.8em;
    }
    .breadcrumbs :is(a[href]:hover, [aria-current]),
    .edit:hover {
      color: var(--accent);
    }
    .subpages,
    .pager {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(100%, 16rem), 1fr));
      gap: 1rem;
      margin-top: 1.75rem;
    }
    .subpages a {
      color: var(--ink);
      font-weight: 600;
    }
    .subpages a::after {
      content: '';
      position: absolute;
      inset: 0;
    }
    .subpages .card:has([href]):hover,
    .pager a:hover {
      border-color: var(--vivid);
      box-shadow: 0 2px 12px var(--shadow);
    }
    .page-footer {
      display: flex;
      flex-wrap: wrap;
      gap: 0.25rem 2rem;
      justify-content: space-between;
      margin-top: 3.5rem;
      padding-bottom: 1rem;
      border-bottom: 1px solid var(--line);
      color: var(--soft);
      font-size: 0.875rem;
    }
    .edit {
      --icon: var(--pencil);
      display: flex;
      gap: 0.45rem;
      align-items: center;
    }
    .updated {
      margin: 0;
    }
    .pager {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
    .pager a {
      color: var(--accent);
      font-weight: 600;
      line-height: 1.45;
    }
    .pager small {
      display: block;
      color: var(--soft);
      font-weight: 400;
    }
    .pager [rel='next'] {
      grid-column: 2;
      text-align: right;
    }

    @media screen and (width >= 56rem) {
      .shell {
        display: grid;
        grid-template: auto 1fr / calc(var(--margin) + var(--sidebar)) minmax(0, 1fr);
      }
      .shell main {
        padding: 2.5rem 3rem 5rem;
      }
      .menu-button,
      .toolbar:not(:has(.outline-button)) {
        display: none !important;
      }
      .sidebar {
        --row: 2rem;
        position: sticky;
        inset: var(--masthead) auto auto;
        display: block;
        grid-area: 1 / 1 / 3;
        width: auto;
        height: calc(100dvh - var(--masthead));
        padding: 1.75rem 1rem 2rem calc(var(--margin) + var(--gutter) - 0.75rem);
      }
    }
    @media screen and (width >= 76rem) {
      html {
        scroll-padding-top: calc(var(--masthead) + 1.5rem);
      }
      .shell {
        grid-template-columns: calc(var(--margin) + var(--sidebar)) minmax(0, 1fr) calc(var(--margin) + 16rem);
      }
      .toolbar {
        display: none;
      }
      .outline {
        position: sticky;
        inset: var(--masthead) auto auto;
        display: block;
        width: 16rem;
        max-height: calc(100dvh - var(--masthead));
        padding: 2.65rem var(--gutter) 2rem 0.25rem;
        border: 0;
        background: none;
        font-size: 0.8438rem;
      }
    }
  layouts/styles/prose.css: |
    /* What Markdown makes */

    .prose {
      margin-top: 2rem;
    }
    .prose :where(p, ul, ol, dl, blockquote, figure, details, .callout, .tabs, .table) {
      margin: 1.125rem 0;
    }
    .prose :is(h2, h3, h4, h5, h6) {
      margin: 2rem 0 0.75rem;
    }
    .prose h2 {
      margin-top: 3rem;
      font-size: 1.5rem;
    }
    .prose h3 {
      font-size: 1.1875rem;
    }
    .prose > :is(h2, h3):first-child {
      margin-top: 0;
    }
    .prose :is(h2, h3, h4) + * {
      margin-top: 0;
    }
    .prose strong {
      color: var(--ink);
      font-weight: 600;
    }
    .prose a:not(.anchor) {
      color: var(--accent);
      font-weight: 500;
      text-decoration: underline 1px var(--vivid);
      text-underline-offset: 0.22em;
    }
    .prose a:not(.anchor):hover {
      text-decoration-thickness: 2px;
    }
    .anchor:is(:hover, :focus-visible)::after {
      content: '#' / '';
      position: absolute;
      margin-left: 0.4em;
      color: var(--vivid);
      font-weight: 400;
    }
    .prose :is(ul, ol) {
      padding-left: 1.5rem;
    }
    .prose li,
    .prose li > :is(ul, ol) {
      margin-block: 0.35rem;
    }
    .prose ::marker {
      color: var(--soft);
    }
    .prose li:has(> [type='checkbox']) {
      list-style: none;
    }
    .prose :is(img, video, iframe) {
      max-width: 100%;
      border-radius: var(--radius);
    }
    .prose img {
      height: auto;
    }
    .prose hr {
      margin: 2.5rem 0;
      border: 0;
      border-top: 1px solid var(--line);
    }
    .prose blockquote {
      padding-left: 1.125rem;
      border-left: 3px solid var(--line);
      color: var(--soft);
    }
    .prose code {
      font: 0.875em var(--mono);
    }
    .prose :not(pre) > code {
      padding: 0.15em 0.35em;
      border-radius: 0.3rem;
      background: light-dark(#1b2b4b10, #c6d8ff17);
      color: var(--ink);
      box-decoration-break: clone;
    }
    .prose a > code {
      color: inherit;
    }
    .prose details {
      padding: 0.7rem 1.125rem;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
    .prose summary {
      color: var(--ink);
      font-weight: 600;
    }
    .prose details > :last-child {
      margin-bottom: 0.25rem;
    }
    .prose table {
      width: 100%;
      border-collapse: collapse;
      font-size: 0.9063rem;
      line-height: 1.55;
    }
    .prose :is(th, td) {
      padding: 0.65rem 1rem;
      vertical-align: top;
    }
    .prose th {
      background: var(--panel);
      color: var(--ink);
      font-weight: 600;
    }
    .prose th:not([align]) {
      text-align: left;
    }
    .prose td {
      border-top: 1px solid var(--line);
    }
    .footnotes {
      color: var(--soft);
      font-size: 0.875rem;
    }
    .footnotes h2 {
      font-size: 1rem;
    }
  layouts/styles/search.css: |
    .search {
      width: min(40rem, 100% - 1.5rem);
      max-width: none;
      max-height: min(38rem, 80dvh);
      margin-top: clamp(0.75rem, 8vw - 1rem, 12vh);
      padding: 0;
      border: 1px solid var(--line);
      border-radius: 0.875rem;
      background: var(--raised);
      color: inherit;
      box-shadow: 0 1.5rem 4rem var(--shadow);
    }
    .search[open] {
      display: flex;
      flex-direction: column;
    }
    .search::backdrop {
      background: #0a0d1280;
      backdrop-filter: blur(3px);
    }
    .search-field {
      --icon: var(--search);
      display: flex;
      gap: 0.75rem;
      align-items: center;
      padding: 0 1.125rem;
      border-bottom: 1px solid var(--line);
      color: var(--soft);
    }
    .search-field:has(input:focus) {
      border-color: var(--vivid);
    }
    .search-field input {
      flex: 1;
      min-width: 0;
      height: 3.5rem;
      padding: 0;
      border: 0;
      outline: 0;
      background: none;
      color: var(--ink);
      font: inherit;
      font-size: 1.0625rem;
    }
    .search-field input::placeholder {
      color: var(--soft);
    }
    .search-field input::-webkit-search-cancel-button {
      display: none;
    }
    .search-close {
      padding: 0.25rem;
      font-size: 0.8125rem;
    }
    .search-status {
      margin: 0;
      padding: 0.75rem 1.125rem;
      color: var(--soft);
      font-size: 0.8125rem;
    }
    .search-results {
      padding: 0 0.5rem;
      overflow-y: auto;
      overscroll-behavior: contain;
    }
    .result {
      display: block;
      margin-bottom: 0.25rem;
      padding: 0.6rem 0.75rem;
      border-radius: 0.5rem;
      line-height: 1.5;
    }
    .result strong {
      color: var(--ink);
      font-size: 0.9375rem;
      font-weight: 600;
    }
    .result span {
      display: -webkit-box;
      overflow: hidden;
      color: var(--soft);
      font-size: 0.8438rem;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 2;
    }
    .result mark {
      background: none;
      color: var(--accent);
      font-weight: 600;
      text-decoration: underline;
    }
    .result[aria-selected='true'] {
      background: var(--tint);
      outline: 1px solid var(--vivid);
      outline-offset: -1px;
    }
    .search-keys {
      display: flex;
      gap: 1.25rem;
      margin: 0;
      padding: 0.6rem 1.125rem;
      border-top: 1px solid var(--line);
      background: var(--panel);
      color: var(--soft);
      font-size: 0.8125rem;
    }
    @media (hover: none) {
      .search-keys {
        display: none;
      }
    }
  layouts/styles/theme.css: |
    /* Every colour is a pair: light, then dark. */
    :root {
      color-scheme: light dark;
      /* From 0 to 360: 30 is red, 185 teal, 260 blue, 300 violet. */
      --hue: 185;
      --accent: light-dark(oklch(0.48 0.1 var(--hue)), oklch(0.82 0.12 var(--hue)));
      --vivid: light-dark(oklch(0.68 0.12 var(--hue)), oklch(0.7 0.12 var(--hue)));
      --tint: light-dark(oklch(0.968 0.024 var(--hue)), oklch(0.27 0.04 var(--hue)));
      --paper: light-dark(#fff, #0f1216);
      --panel: light-dark(#f9fafb, #14181e);
      --raised: light-dark(#fff, #1a1f27);
      --hover: light-dark(#eff1f4, #222831);
      --line: light-dark(#e3e6eb, #29303a);
      --ink: light-dark(#12161d, #f1f3f6);
      --text: light-dark(#333b48, #c6ccd6);
      --soft: light-dark(#5a6473, #98a2b1);
      --shadow: light-dark(#12161d1f, #0008);

      --sans: -apple-system, BlinkMacSystemFont, 'Segoe UI', Inter, Roboto, 'Noto Sans', Arial, sans-serif;
      --mono: ui-monospace, 'SF Mono', 'Cascadia Mono', Menlo, Consolas, 'Liberation Mono', monospace;
      --radius: 0.625rem;
      --gutter: clamp(1rem, 3vw, 2rem);
      --masthead: 3.75rem;
      --sidebar: 17.5rem;
      /* What is left on each side of the site on a very wide screen. */
      --margin: max(0rem, (100vw - 86rem) / 2);
    }
    :root[data-theme='light'] {
      color-scheme: light;
    }
    @media screen {
      :root[data-theme='dark'] {
        color-scheme: dark;
      }
    }
    @media print {
      :root {
        color-scheme: light;
      }
    }
  notes/glazes/ash.md: |
    # Ash

    ## Mixing

    > [!TIP]
    > Sieve it twice.

    ::::tabs
    :::tab[Wet]
    Add water.
    :::
    ::::

    ```sh
    fire --slowly
    ```
  notes/index.md: |
    # Pottery

    Start with [glazes](glazes/ash.md).
  site/404.view.ts: |
    import { view } from 'creasework'
    import layout from '../layouts/404.html'
    import { frame } from './frame.js'

    export default view({ url: '/404.html', layout, rules: frame('Page not found') })
  site/components.ts: |
    import {
      after,
      content,
      element,
      getAttr,
      h,
      pipe,
      remove,
      removeAttr,
      replace,
      setAttr,
      template,
      transform,
    } from 'creasework'
    import type { Component, Content, Element, Rules, Use } from 'creasework'
    import parts from '../layouts/components.html'

    const callout = template(parts, '.callout', ({ attrs, children }: Use) => [
      ['.callout', setAttr('data-kind', attrs.kind)],
      ['.callout-title', content(attrs.title)],
      ['.callout-body', content(children)],
    ])

    const tabs = template(parts, '.tabs', (panels: Content) => [
      ['.tab-list', after(panels)],
      ['.tab', remove()],
    ])

    const tab = template(parts, '.tab:last-child', (label: string, body: Content) => [
      ['.tab-label', content(label)],
      ['.tab-body', content(body)],
    ])

    const code = template(parts, '.code', (pre: Element) => [
      ['figcaption', getAttr(pre, 'data-title') ? content(getAttr(pre, 'data-title')) : remove()],
      ['pre', replace(pre)],
    ])

    /** An element of the mock-up, around other content. */
    const box = (selector: string) => template(parts, selector, (inner: Content) => [[':scope', content(inner)]])
    const [steps, badge, table] = [box('.steps'), box('.badge'), box('.table')]

    const codeTab = (pre: Element) => tab(getAttr(pre, 'data-title') ?? 'Code', pipe(pre, removeAttr('data-title')))

    /** What Markdown can call by name, as in `:::steps`. */
    export const components: Record<string, Component> = {
      callout,
      tabs: ({ children }) => tabs(children),
      tab: ({ args, children }) => tab(args.join(' ') || 'Tab', children),
      'code-group': ({ children }) => tabs(transform(children, [['pre', element(codeTab)]])),
      steps: ({ children }) => steps(children),
      badge: ({ children }) => badge(children),
    }

    /** What happens to plain Markdown: code gets a frame, a wide table scrolls, and a heading links to itself. */
    export const rules: Rules = [
      ['pre', element(code)],
      ['table', element(table)],
      [
        ':is(h2, h3, h4):not(:has(a))',
        element((heading) =>
          pipe(heading, content(h('a.anchor', { href: `#${getAttr(heading, 'id')}` }, heading.children))),
        ),
      ],
    ]
  site/content.ts: |
    import { collection, load, navigation } from 'creasework'
    import { components, rules } from './components.js'

    interface Site {
      name: string
      headline: string
      description: string
      sourceUrl?: string
      editUrl?: string
    }

    export const site = await load<Site>('site.yaml')

    const all = await collection('../notes', {
      components,
      rules,
      url: ({ slug }) => (slug ? `/${slug}/` : '/'),
    })
    export const docs = all.filter(({ url }) => url)
    export const nav = navigation(docs)
  site/docs.view.ts: |
    import { join, relative } from 'node:path'
    import { content, formatDate, nestHeadings, remove, repeat, setAttr, view, within } from 'creasework'
    import type { NavigationItem } from 'creasework'
    import layout from '../layouts/page.html'
    import { docs, nav, site } from './content.js'
    import { frame, linkTo, summaryOf } from './frame.js'

    const root = join(import.meta.dirname, '..')
    const nested = { children: <Item>(item: { children: Item[] }) => item.children }
    const editUrl = (file: string) => site.editUrl + encodeURI(relative(root, file).replaceAll('\\', '/'))

    const neighbour = (item?: NavigationItem) =>
      item
        ? within([
            ['a', setAttr('href', item.url)],
            ['span', content(item.title)],
          ])
        : remove()

    /** The top groups are open, and so are those on the way to the current page. */
    const sidebar = (trail: NavigationItem[]) =>
      repeat(
        nav.items,
        (item) => [
          ['a', item.url ? linkTo(item) : remove(), setAttr('aria-current', item === trail.at(-1) && 'page')],
          ['summary span', content(item.title)],
          ['details', item.children.length ? setAttr('open', trail.includes(item) || nav.items.includes(item)) : remove()],
        ],
        nested,
      )

    export default view({
      pages: docs,
      layout,
      rules: ({ url, file, data, body, headings, updated }) => {
        const trail = nav.trail(url)
        const here = trail.at(-1)
        const outline = nestHeadings(headings.filter(({ depth }) => depth === 2 || depth === 3))
        return [
          ...frame(here?.title, data.description),
          ['.sidebar > ul > li', sidebar(trail)],
          ['.crumb', repeat(trail, (item) => [['a', linkTo(item), setAttr('aria-current', item === here && 'page')]])],
          ['h1', content(here?.title)],
          ['.lede', data.description ? content(data.description) : remove()],
          ['.prose', content(body)],
          [
            '.subpages li',
            repeat(here?.children, (item) => [
              ['a', linkTo(item)],
              ['p', summaryOf(item)],
            ]),
          ],
          ['.subpages', !here?.children.length && remove()],
          ['.edit', site.editUrl ? setAttr('href', editUrl(file)) : remove()],
          updated ? ['.updated time', content(formatDate(updated)), setAttr('datetime', updated)] : ['.updated', remove()],
          ['[rel=prev]', neighbour(nav.prev(url))],
          ['[rel=next]', neighbour(nav.next(url))],
          [
            '.outline > ul > li',
            repeat(outline, ({ id, text }) => [['a', setAttr('href', `#${id}`), content(text)]], nested),
          ],
          ['.outline, .outline-button', outline.length === 0 && remove()],
        ]
      },
    })
  site/frame.ts: |
    import { chain, content, remove, replace, setAttr, setMeta, template } from 'creasework'
    import type { NavigationItem, Rules } from 'creasework'
    import page from '../layouts/page.html'
    import { nav, site } from './content.js'

    const firstUrl = (item?: NavigationItem): string | undefined => item && (item.url ?? firstUrl(item.children[0]))

    /** Where a reader begins. */
    export const startUrl = firstUrl(nav.items[0]) ?? '/'

    const masthead = template(page, '.masthead', [
      ['.site-name', content(site.name)],
      ['.start', setAttr('href', startUrl)],
      ['.source', site.sourceUrl ? setAttr('href', site.sourceUrl) : remove()],
    ])()

    /** What every page has: a title, a description and the masthead. */
    export const frame = (title?: string, description = site.description): Rules => [
      ['head', setMeta({ title: title ? `${title} · ${site.name}` : site.name, description })],
      ['.masthead', replace(masthead)],
    ]

    /** A step that makes a link lead to a page. A folder with no index page has no URL, and so is only named. */
    export const linkTo = ({ url, title }: NavigationItem) => chain(setAttr('href', url ?? null), content(title))

    /** A step that fills an element with an item's description, or takes it out. */
    export const summaryOf = ({ entry }: NavigationItem) =>
      entry?.data.description ? content(entry.data.description) : remove()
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
          highlight: { light: 'github-light-high-contrast', dark: 'github-dark-default' },
          search: true,
          markdown: { callouts: true },
        }),
      ],
    })
