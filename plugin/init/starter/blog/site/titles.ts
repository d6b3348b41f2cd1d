import { remove, transform, type Content, type Entry, type Step } from 'creasework'

const ownTitleOf = (entry: Entry) => String(entry.data.title ?? '').trim()
const headingOf = (entry: Entry) => entry.headings.find(({ depth }) => depth === 1)?.text

/** With no `title`, an entry is called by its heading, or else by the name of its file. */
export function titleOf(entry: Entry): string {
  const name = (entry.slug || entry.id).replace(/.*\//, '').replace(/[-_]/g, ' ')
  return ownTitleOf(entry) || headingOf(entry) || name.replace(/^./, (first) => first.toUpperCase())
}

/** An entry's text, without a heading that serves as its title. */
export const bodyOf = (entry: Entry): Content =>
  headingOf(entry) === titleOf(entry) ? transform(entry.body, [['h1:first-of-type', remove()]]) : entry.body

/** A step that changes nothing, and warns if an entry has no `title`. */
export function checkTitle(entry: Entry): Step {
  return (items, place) => {
    const file = entry.file.replaceAll('\\', '/').replace(/.*\/(?=data\/)/, '')
    if (!ownTitleOf(entry))
      place?.warn(`${file} has no title, so it is called “${titleOf(entry)}”`, 'Add `title:` to its front matter.')
    return items
  }
}
