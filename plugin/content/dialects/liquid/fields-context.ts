import { Context, toValue, type Scope } from 'liquidjs'

/** A context in which a template reaches only data. Loops' values are instances, whose prototypes liquidjs would give away. */
export class FieldsContext extends Context {
  override readProperty(...[holder, key]: Parameters<Context['readProperty']>): unknown {
    const name = String(toValue(key))
    if (name in Object.prototype && !Object.hasOwn(Object(holder), name)) return undefined
    return super.readProperty(holder, key)
  }

  override spawn(scope?: Scope): Context {
    return Object.setPrototypeOf(super.spawn(scope), FieldsContext.prototype)
  }
}
