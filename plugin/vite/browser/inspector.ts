import { ask } from './ask.js'
import { INSPECTOR_STYLE } from './inspector-style.js'
import { pairAll } from './pair.js'
import { NOTE_ATTRIBUTE, type Note, type SourceLink } from './protocol.js'

const GAP = 6

/** Shows, for the element under the pointer, the layout line and the rules that made it. While off, it adds nothing to the page. */
export class Inspector {
  private readonly host = document.createElement('creasework-inspector')
  private readonly box = make('div', 'box')
  private readonly panel = make('div', 'panel')
  private readonly outlines = make('div', 'outlines')
  private readonly showsOutlines = Object.assign(make('input', ''), { type: 'checkbox' })
  private notes = new Map<Element, Note>()
  private target: Element | undefined
  private isPinned = false
  private listening: AbortController | undefined

  constructor(private readonly url: string) {
    const legend = make(
      'label',
      '',
      this.showsOutlines,
      ' Outline ',
      make('span', 'filled', 'filled'),
      ' and ',
      make('span', 'sample', 'mock-up'),
    )
    const bar = make(
      'div',
      'bar',
      make('span', 'name', 'Click to pin'),
      legend,
      button('Close (Esc)', () => this.toggle()),
    )
    this.host
      .attachShadow({ mode: 'open' })
      .append(make('style', '', INSPECTOR_STYLE), this.outlines, this.box, this.panel, bar)
    this.showsOutlines.addEventListener('change', () => this.place())
  }

  /** Switches it on or off. */
  toggle(): void {
    if (this.listening) {
      this.listening.abort()
      this.listening = undefined
      return this.host.remove()
    }
    this.listening = new AbortController()
    const options = { signal: this.listening.signal, capture: true }
    addEventListener('pointermove', (event) => this.isPinned || this.point(event), options)
    addEventListener('click', (event) => this.pin(event), options)
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.toggle(), options)
    for (const name of ['scroll', 'resize']) addEventListener(name, () => this.place(), options)
    this.isPinned = false
    this.show(undefined)
    document.documentElement.append(this.host)
    void this.refresh()
  }

  /** Learns the page anew, after an edit. */
  async refresh(): Promise<void> {
    if (!this.listening) return
    const { html, notes } = await ask('creasework:inspect', { url: this.url })
    const copy = new DOMParser().parseFromString(html, 'text/html')
    this.notes = new Map()
    for (const [live, twin] of pairAll(document.documentElement, copy.documentElement)) {
      const note = notes[Number(twin.getAttribute(NOTE_ATTRIBUTE) ?? -1)]
      if (note) this.notes.set(live as Element, note)
    }
    this.show(this.target?.isConnected ? this.target : undefined)
  }

  private point({ target }: Event): void {
    if (target instanceof Element && target !== this.host && target !== this.target) this.show(target)
  }

  private pin(event: Event): void {
    if (event.target === this.host) return
    event.preventDefault()
    event.stopPropagation()
    this.isPinned = !this.isPinned || event.target !== this.target
    this.point(event)
  }

  private show(target: Element | undefined): void {
    this.target = target
    this.panel.replaceChildren(...(target ? [make('strong', '', nameOf(target)), ...this.rowsFor(target)] : []))
    this.place()
  }

  private rowsFor(target: Element): Element[] {
    const note = this.notes.get(target)
    const row = (name: string, ...value: (Node | string)[]): Element[] => [
      make('span', 'name', name),
      make('span', '', ...value),
    ]
    if (!note) return row('Made by', 'the browser or a script')
    const { source, rules, offset, isFromLayout } = note
    const rows = [
      ...(source ? row(isFromLayout ? 'Layout' : 'Content', opener(source)) : []),
      ...rules.flatMap(({ selector, link }) => row('Rule', link ? opener(link) : '', make('code', '', selector))),
    ]
    if (rules.length > 0 || !source || offset === undefined) return rows
    const copy = make('span', '')
    void ask('creasework:selector', { file: source.file, offset }).then(({ selector }) => {
      if (!selector) return
      const status = make('code', '', 'click to copy')
      copy.append(
        button(selector, () => navigator.clipboard.writeText(selector).then(() => (status.textContent = 'copied'))),
        status,
      )
      this.place()
    })
    return [...rows, ...row('Rule', 'none: this is the mock-up’s own'), ...row('Selector', copy)]
  }

  private place(): void {
    const outlined = this.showsOutlines.checked ? [...this.notes] : []
    this.outlines.replaceChildren(
      ...outlined.flatMap(([element, { isFilled, isFromLayout }]) => {
        const hasOwnContent =
          element.matches('img, svg') ||
          [...element.childNodes].some((child) => child instanceof Text && child.data.trim())
        if (!element.checkVisibility() || !(isFilled || (isFromLayout && hasOwnContent))) return []
        return cover(make('div', `outline ${isFilled ? 'filled' : 'sample'}`), element.getBoundingClientRect())
      }),
    )
    this.box.hidden = !this.target
    if (!this.target) return
    const area = this.target.getBoundingClientRect()
    cover(this.box, area)
    const { offsetWidth, offsetHeight } = this.panel
    const top = area.bottom + GAP + offsetHeight < innerHeight ? area.bottom + GAP : area.top - GAP - offsetHeight
    this.panel.style.top = `${Math.max(GAP, top)}px`
    this.panel.style.left = `${Math.max(GAP, Math.min(area.left, innerWidth - offsetWidth - GAP))}px`
  }
}

/** Children that are strings become text, so nothing from a page or a path is read as markup. */
function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), { className })
  element.append(...children)
  return element
}

function button(text: string, onClick: () => unknown): HTMLButtonElement {
  const element = make('button', '', text)
  element.addEventListener('click', onClick)
  return element
}

function opener({ label, file, line, column }: SourceLink): HTMLButtonElement {
  const endpoint = `../__open-in-editor?file=${encodeURIComponent(`${file}:${line}:${column}`)}`
  return button(label, () => fetch(new URL(endpoint, String(import.meta.url))))
}

function nameOf({ localName, id, classList }: Element): string {
  return (
    localName +
    (id && `#${id}`) +
    [...classList]
      .slice(0, 3)
      .map((name) => `.${name}`)
      .join('')
  )
}

function cover(box: HTMLElement, { top, left, width, height }: DOMRect): HTMLElement {
  Object.assign(box.style, { top: `${top}px`, left: `${left}px`, width: `${width}px`, height: `${height}px` })
  return box
}
