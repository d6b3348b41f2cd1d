/** A `Map` or a `WeakMap`. */
interface Store<Key, Value> {
  has(key: Key): boolean
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** What a map has for a key. The first time, it is made and put there. */
export function getOrMake<Key, Value>(store: Store<Key, Value>, key: NoInfer<Key>, make: () => NoInfer<Value>): Value {
  const known = store.get(key)
  if (known !== undefined || store.has(key)) return known as Value
  const made = make()
  store.set(key, made)
  return made
}
