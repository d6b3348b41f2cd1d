import { Context, toValue, type Scope } from 'liquidjs'
import { Work } from './work.js'

/**
 * A context in which a template reaches only data, and each look counts as work. Loops' values are instances, whose
 * prototypes liquidjs would give away.
 */
export class FieldsContext extends Context {
  override readProperty(...[holder, key]: Parameters<Context['readProperty']>): unknown {
    Work.of(this).spend(1)
    const name = String(toValue(key))
    if (name in Object.prototype && !Object.hasOwn(Object(holder), name)) return undefined
    return super.readProperty(holder, key)
  }

  override _getFromScope(...path: Parameters<Context['_getFromScope']>): unknown {
    const value = super._getFromScope(...path)
    Work.of(this).take(value)
    return value
  }

  override spawn(scope?: Scope): Context {
    return Object.setPrototypeOf(super.spawn(scope), FieldsContext.prototype)
  }
}
