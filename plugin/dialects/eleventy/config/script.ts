import { DECLARES, isUnread, Literals } from '../../shared/javascript/literals.js'
import type { Fields } from '../../shared/values.js'

/** A file of JavaScript, with the searches that Eleventy's need: its settings are made by calls, anywhere in the file. */
export class Script extends Literals {
  /** Its tokens with a space between each two, and no comments. */
  readonly text: string = this.tokens.map(({ text }) => text).join(' ')

  /** The arguments of each call of a function, such as `ignores.add`. */
  callsOf(name: string): unknown[][] {
    return this.after(...name.split(/(\.)/), '(').map((at) => this.itemsAt(at - 1))
  }

  /** The value of each field of some name, in any object. */
  valuesOf(name: string): unknown[] {
    const written = [name, `"${name}"`, `'${name}'`].flatMap((key) => this.after(key, ':'))
    const shorthands = this.after(name).filter((at) => this.isShorthandBefore(at))
    return [...written.map((at) => this.from(at)), ...shorthands.map(() => this.get(name))]
  }

  /** The variables that it declares. */
  variables(): Fields {
    const names = this.tokens.filter(({ text }, at) => /^\w+$/.test(text) && DECLARES.test(this.textAt(at - 1)))
    return Object.fromEntries(names.map(({ text }) => [text, this.get(text)]))
  }

  /** What it exports, or what the function that it exports gives. */
  exported(): unknown {
    const hasOnlyNames = this.after('export').length > 0 && this.after('export', 'default').length === 0
    return hasOnlyNames ? this.variables() : this.get('default')
  }

  /** A part of a list of tags or formats would pass for the whole. */
  protected override listWith(items: unknown[]): unknown {
    return items.find(isUnread) ?? items
  }

  /** Whether a name stands alone in an object, and not in a pattern or an import. */
  private isShorthandBefore(start: number): boolean {
    if (!/^[{,]$/.test(this.textAt(start - 2)) || !/^[,}]$/.test(this.textAt(start))) return false
    const end = this.closerFrom(start)
    return this.textAt(end) === '}' && !/^(?:=|from|\))$/.test(this.textAt(end + 1))
  }
}
