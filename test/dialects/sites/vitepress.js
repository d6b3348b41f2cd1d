/** Markdown in which ´ stands for a backtick. */
const md = (text) => text.replaceAll('´', '`')

/** A site with a `.vitepress` folder and no configuration. */
export const plain = {
  folder: 'docs',
  files: {
    'docs/.vitepress/theme/style.css': '',
    'docs/index.md': '# The `kiln` *book* <Badge text="new" />\n',
    'docs/README.md': 'About.\n',
    'docs/public/notes.md': '# Notes\n',
    'docs/dist/old.md': '# Old\n',
    'docs/cone.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'docs/guide/index.md': '---\ntitle: Guide\ndate: 2021-03-04\ntags: clay\n---\n# Start here\n',
    'docs/guide/Salt Glaze.md': '<!--@include: ../parts/title.txt-->\n',
    'docs/guide/ids.md': md(`---
cone: 6
---
# Ids
[[toc]]
## 2 firings
### What's ´kiln.fire()´, Café?
## Twice
## Twice
## Heat {#my_heat .hot}
## Soak <Badge type="warning" text="beta" />
## Done :tada:
## Cone {{ $frontmatter.cone }}
#### Deep

<h2>Raw</h2>
`),
    'docs/guide/links.md': `# Links
[a](./ids) [b](ids.md#twice) [c](./ids.html) [d](/guide/ids#2-firings) [e](/guide/) [f](../index.md) [g](./Salt%20Glaze)
[h](#Links) [i](./ids#my_heat) ![cone](/cone.svg)
`,
    'docs/guide/containers.md': md(`::: tip
Dry it.
:::

:::warning Mind the ´lid´
Hot.
:::

:::: info Outer
::: danger
Inner.
:::
After.
::::

::: details Why {open}
Because.
:::

- Step

  ::: tip
  In a list.

Outside.

> [!NOTE]
> Alert.

::: raw
Bare.
:::

::: v-pre
{{ kept }}
:::

´´´md
::: tip
´´´
`),
    'docs/guide/code.md': md(`::: code-group

´´´sh [npm]
npm i
´´´

´´´js
fire()
´´´

<<< @/parts/kiln.js#heat

:::

<<< ../parts/kiln.js#heat{2 ts} [Heat]

´´´js{1}:line-numbers=5 [kiln.js]
const a = 1
const b = 2 // [!code --]
const b = 3 // [!code ++]
´´´
`),
    'docs/guide/includes.md': `<!--@include: ../parts/lines.txt{2,3}-->

<!-- @include: @/parts/notes.md#short -->

<!--@include: ../parts/notes.md#second-part-->
`,
    'docs/guide/vue.md': md(`---
kiln: { name: '*Big* <one>' }
---
<script setup>
const secret = 1
</script>

{{ $frontmatter.kiln.name }} and ´{{ $frontmatter.kiln.name }}´ and <span v-pre>{{ kept }}</span> and {{ '{' }}.

<ClientOnly>
    <p :title="$frontmatter.kiln.name">Inside <span class="dot" /> it</p>
</ClientOnly>

From 1~3 to 5~6 :rocket: [out](https://example.org){target="_blank"} https://example.org/a

    <Indented />

´´´js-vue
'{{ $frontmatter.kiln.name }}'
´´´

<style>
p { color: red }
</style>
`),
    'docs/parts/title.txt': '# Salt\n',
    'docs/parts/lines.txt': 'one\ntwo\nthree\nfour\n',
    'docs/parts/kiln.js': 'function fire() {\n  // #region heat\n  warm()\n  soak()\n  // #endregion heat\n}\n',
    'docs/parts/notes.md': `---
title: Notes
---
<!-- #region short -->
Short.
<!-- #endregion short -->
## Second part
See [the lines](./more).
### Below
Deeper.
## Third
Never.
`,
    'docs/parts/more.md': 'More.\n',
  },
}

/** A site whose configuration spells out its URLs and its sidebar. */
export const configured = {
  folder: 'src',
  files: {
    '.vitepress/config.mts': md(`import { defineConfig, type DefaultTheme } from 'vitepress'
import { glazes as glazeItems } from './glazes.js'

const year = new Date().getFullYear()
const hidden: string[] = ['**/TODO.md']
// cleanUrls: false
const config = defineConfig({
  title: 'Pottery',
  description: ´Since \${[year].map((each) => ´{\${each}´)}´,
  transformHtml(html) { return html.replace(/['{]/g, '') },
  srcDir: './src',
  cleanUrls: true,
  srcExclude: [...hidden, 'private/**'],
  rewrites: { 'en/:rest*': ':rest*', 'packages/:name/docs/(.*)': ':name/(.*)', 'old.md': 'new/index.md' },
  markdown: { container: { tipLabel: 'Hint' }, typographer: true },
  themeConfig: { sidebar: { '/guide/': { base: '/guide/', items: guide() }, '/wheel/': glazeItems } },
})
export default config

function guide(): DefaultTheme.SidebarItem[] {
  return [
    { text: 'Basics', items: [{ text: 'Wedging', link: 'wedge' }, { text: ´Firing \${year}´, link: 'fire' }] },
    { text: 'Elsewhere', base: '/wheel/', link: 'use' },
  ]
}
`),
    '.vitepress/glazes.ts':
      "export const glazes = [{ text: 'Wheel', link: '/new/', items: [{ text: 'Use', link: '/wheel/use' }] }]\n",
    'README.md': '# Outside\n',
    'src/404.md': '# Lost\n',
    'src/old.md': '# Old\n',
    'src/private/plan.md': '# Plan\n',
    'src/en/TODO.md': '# To do\n',
    'src/en/index.md': '---\nlayout: home\n---\n',
    'src/en/guide/fire.md': '# Fire\n\n::: tip\n"Slowly"\n:::\n',
    'src/en/guide/wedge.md': '# Wedge\n\n[a](../wheel/use) [b](./fire.md) [c](/new/)\n',
    'src/packages/wheel/docs/use.md': '# Use it\n',
  },
}

/** What people commonly write, a page for each thing. */
export const everyday = {
  folder: 'docs',
  files: {
    'docs/.vitepress/config.js': 'export default {}',
    'docs/index.md': '# Home\n',
    'docs/a/index.md': '# A\n',
    'docs/a/b.md': '# B\n\n## Part\n',
    'docs/links.md':
      '[a](a/) [b](a/index.md) [c](a/b?x=1#part) [d][ref] [e](/a/b.md) [f](mailto:a@example.com) <https://example.com/x> [g](./) <a href="/a/b.html">h</a>\n\n[ref]: ./a/b\n',
    'docs/ids.md': md(`## a_b and *c*
## C++ & C#
## 日本語 の 見出し
## Привет, мир
## ´--flag´ <em>html</em>
## [Linked](./a/b) text
## A &amp; B
## v1.2.3
## Why? Because!
## a — b – c…
## Closed ##

Underlined
---

> ## Quoted

- ## Listed
`),
    'docs/table.md': md('| a | b |\n|:-|-:|\n| ´x\\|y´ | **z** |\n| one |\n'),
    'docs/alerts.md': '> [!TIP]\n> a\n\n> [!IMPORTANT]\n> b\n\n> [!WARNING] Own title\n> c\n\n> [!CAUTION]\n> d\n',
    'docs/more-alerts.md': '> [!info]\n> e\n\n> [!DANGER]\n> f\n\n> [!OTHER]\n> g\n\n> [!OTHER] Title\n> h\n',
    'docs/containers.md':
      '::: info\na\n:::\n::: details\nb\n:::\n\nText\n::: danger STOP\nc\n:::\n\n> ::: tip\n> d\n> :::\n\n::: warning\nNever closed\n',
    'docs/emoji.md': md(':+1: :100: a:smile:b ´:tada:´ 10:30:45\n'),
    'docs/fields.md':
      "---\ncone: 6\nkiln: { name: '*Big* one' }\n---\n## Cone {{ $frontmatter.cone }}\n## In {{$frontmatter.kiln.name}}\n## No {{ $frontmatter.gone }}\n",
    'docs/strike.md': '~~gone~~ ~kept~ ==kept== ^kept^ $a_1$ "quotes" -- (c)\n',
    'docs/attributes.md': 'Text {.red}\n\n*a*{.b} and {c} here\n\n- item {#x}\n',
    'docs/bare-links.md': 'https://example.com/a_b. me@example.com example.com\n',
    'docs/html.md':
      '<div class="x">\n\n**Bold**\n\n</div>\n\n<details><summary>S</summary>\nplain *text*\n</details>\n\n<!-- gone -->\n',
    'docs/fences.md': md(
      '´´´\n{{ a }} <b>\n´´´\n\n~~~js\nb() // [!code highlight]\n~~~\n\n´´´´md\n´´´js\nc()\n´´´\n´´´´\n\n´<Foo />´\n',
    ),
  },
}
