import { dirname, resolve } from 'node:path'
import { writeStartTag } from '../../tree/html/writer.js'
import { Markup } from '../../tree/markup.js'
import type { Source } from '../../tree/origin.js'
import { attributesOfTag, editTags } from '../../tree/scan-tags.js'
import { splitUrl } from '../../tree/urls/url.js'
import { excerptOf } from './excerpt.js'
import type { BodyFile } from './markdown.js'

/** What the entries of one collection share. */
export interface Shelf {
  render(source: BodyFile): string
  /** The URL of the entry that a file holds. */
  urlOf(file: string): string | undefined
}

const LINK_TO_FILE = /href\s*=\s*["']?[^"'>:]*\.(?:md|markdown|html)\b/i

// A page reads one body several times, for its text and its headings. No body is kept for longer than that.
const MOST_KEPT = 8
const recent = new Map<Body, string>()
let edition = 0

/** Drops the HTML that is kept of bodies and excerpts, after a file has changed. */
export function forgetBodies(): void {
  recent.clear()
  edition++
}

/** An entry's body. Its file is read and rendered when the body is used, and the HTML is soon let go. */
export class Body extends Markup {
  /** Counts the reads of all bodies, so that a build can tell whether a view uses them. */
  static reads = 0

  readonly #entry: { url: string }
  readonly #shelf: Shelf
  readonly #file: BodyFile

  constructor(file: BodyFile, entry: { url: string }, shelf: Shelf) {
    super()
    this.#file = file
    this.#entry = entry
    this.#shelf = shelf
  }

  get value(): string {
    Body.reads++
    return recent.get(this) ?? this.accept(this.#shelf.render(this.#file))
  }

  get source(): Source {
    return { kind: 'entry', file: this.#file.file, url: this.#entry.url }
  }

  /** What a worker needs in order to render it. */
  get file(): BodyFile {
    return this.#file
  }

  /** The same body for an entry at another URL. `move` gives the new URLs of the entries that it links to. */
  movedTo(entry: { url: string }, move: (file: string) => string | undefined): Body {
    const shelf = this.#shelf
    return new Body(this.#file, entry, { ...shelf, urlOf: (file) => move(file) ?? shelf.urlOf(file) })
  }

  /** Takes the HTML that was rendered for it, here or by a worker. */
  accept(rendered: string): string {
    const html = LINK_TO_FILE.test(rendered) ? this.#withEntryLinks(rendered) : rendered
    if (recent.size >= MOST_KEPT) recent.delete(recent.keys().next().value!)
    recent.set(this, html)
    return html
  }

  #withEntryLinks(html: string): string {
    return editTags(html, (tag) => {
      if (tag.name !== 'a') return undefined
      const attributes = attributesOfTag(tag)
      const href = attributes.find(([name]) => name === 'href')
      const local = typeof href?.[1] === 'string' ? splitUrl(href[1]) : undefined
      const url =
        local?.path && !local.path.startsWith('/') && this.#shelf.urlOf(resolve(dirname(this.#file.file), local.path))
      if (!url) return undefined
      href![1] = url + local.suffix
      return writeStartTag('a', attributes)
    })
  }
}

/** The start of an entry's body. It is short and lists show it often, so it is kept once made. */
export class Excerpt extends Markup {
  readonly #body: Body
  #made: { html: string; edition: number } | undefined

  constructor(body: Body) {
    super()
    this.#body = body
  }

  get value(): string {
    if (this.#made?.edition !== edition) this.#made = { html: excerptOf(this.#body.value, this.source), edition }
    return this.#made.html
  }

  get source(): Source {
    return this.#body.source
  }
}
