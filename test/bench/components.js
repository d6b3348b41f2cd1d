import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const FRONT_MATTER = /^---\n[^]*?\n---\n/

/** A container with a title, an inline call and a leaf, as each generator spells them. */
const CALLS = {
  Creasework: {
    card: (title, text) => `:::card{title="${title}"}\n${text}\n:::`,
    key: (name) => `:key[${name}]`,
    button: (url, label) => `::button[${label}]{href="${url}"}`,
  },
  Hugo: {
    card: (title, text) => `{{% card title="${title}" %}}\n${text}\n{{% /card %}}`,
    key: (name) => `{{< key >}}${name}{{< /key >}}`,
    button: (url, label) => `{{< button href="${url}" >}}${label}{{< /button >}}`,
  },
}

/** What a post has once its three calls have run. */
export const THREE_PARTS =
  /class="card-title">Note \d+<[^]*<strong>fold \d+<[^]*<kbd class="key">F\d+<[^]*class="button"><a href="https:/

/** Gives each post of the blogs three calls that no other post has, and gives Creasework's view the components. */
export function addComponents(sites) {
  for (const [name, { folder, posts }] of Object.entries(sites)) {
    const { card, key, button } = CALLS[name]
    for (const [index, post] of readdirSync(join(folder, posts)).sort().entries()) {
      const opening = [
        card(`Note ${index}`, `Make **fold ${index}** first, and *then* read on.`),
        `Press ${key(`F${index}`)} to print this post.`,
      ]
      const closing = button(`https://example.org/print/${index}`, `Print post ${index}`)
      edit(
        join(folder, posts, post),
        (text) => `${text.replace(FRONT_MATTER, `$&${opening.join('\n\n')}\n\n`)}\n\n${closing}\n`,
      )
    }
  }
  edit(
    join(sites.Creasework.folder, 'site/blog.view.ts'),
    (view) =>
      `import { components } from './components'\n${view.replace("collection('posts')", "collection('posts', { components })")}`,
  )
}

function edit(file, change) {
  writeFileSync(file, change(readFileSync(file, 'utf8')))
}
