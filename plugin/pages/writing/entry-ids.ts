import { Body } from '../../body/body.js'
import type { Attribute } from '../../tree/attributes.js'
import { getOrMake } from '../../tree/get-or-make.js'
import type { MarkupSource } from '../../tree/source.js'
import { decodeUrl } from '../../tree/urls/url.js'
import type { Route } from '../routes.js'

/** Keeps apart the ids that we gave to the headings and footnotes of several entries on one page. */
export class EntryIds {
  /** The file of the entry that has each id as it is. */
  private readonly owners = new Map<string, string | undefined>()
  private readonly ranks = new Map<string | undefined, number>()

  constructor(route: Route) {
    // Links from elsewhere lead to the ids of the page's own entry, so those never change.
    const { body } = route.item as { body?: unknown }
    if (body instanceof Body) for (const id of body.madeIds) this.owners.set(id, body.source.file)
  }

  /** Renames, in place, an id that another entry has taken, and each reference to it. */
  separate(attributes: Attribute[], { file, madeIds }: MarkupSource): void {
    for (const attribute of attributes) {
      const { 0: name, 1: value } = attribute
      if (value === true) continue
      const isFragment = name === 'href' && value.startsWith('#')
      if (!isFragment && name !== 'id' && name !== 'aria-describedby') continue
      const written = isFragment ? value.slice(1) : value
      const id = madeIds!.has(written) ? written : decodeUrl(written)
      if (!madeIds!.has(id)) continue
      if (getOrMake(this.owners, id, () => file) === file) continue
      attribute[1] = `${value}--${getOrMake(this.ranks, file, () => this.ranks.size + 2)}`
    }
  }
}
