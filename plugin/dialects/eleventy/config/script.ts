import { isUnread, keyOf, Literals, pathOf } from '../../shared/literals.js'
import { stringOf, type Fields } from '../../shared/values.js'

/** A file of JavaScript, with the searches that Eleventy's need: its settings are made by calls, anywhere in the file. */
export class Script extends Literals {
  /** The modules that it imports or requires. */
  readonly imports: string[] = this.nodes.flatMap((node) => {
    const isRequire = node.type === 'CallExpression' && pathOf(node.callee) === 'require'
    return stringOf(this.evaluate(isRequire ? node.arguments[0] : 'source' in node ? node.source : undefined)) ?? []
  })

  /** The arguments of each call of a function, such as `ignores.add`. */
  callsOf(name: string): unknown[][] {
    const calls = this.all('CallExpression').filter(({ callee }) => `.${pathOf(callee)}`.endsWith(`.${name}`))
    return calls.sort((a, b) => a.callee.end - b.callee.end).map((call) => this.itemsOf(call.arguments))
  }

  /** The value of each field of some name, in any object. */
  valuesOf(name: string): unknown[] {
    return this.all('ObjectExpression')
      .flatMap(({ properties }) => properties)
      .flatMap((each) =>
        each.type === 'Property' && keyOf(each.key, each.computed) === name ? [this.evaluate(each.value)] : [],
      )
  }

  /** The variables that it declares. */
  variables(): Fields {
    const names = this.all('VariableDeclarator').flatMap(({ id }) => pathOf(id) || [])
    return Object.fromEntries(names.map((name) => [name, this.get(name)]))
  }

  /** What it exports, or what the function that it exports gives. */
  exported(): unknown {
    const hasOnlyNames =
      this.all('ExportNamedDeclaration').length > 0 && this.all('ExportDefaultDeclaration').length === 0
    return hasOnlyNames ? this.variables() : this.get('default')
  }

  /** A part of a list of tags or formats would pass for the whole. */
  protected override listWith(items: unknown[]): unknown {
    return items.find(isUnread) ?? items
  }
}
