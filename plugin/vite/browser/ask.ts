/// <reference types="vite/client" />
import type { Messages } from './protocol.js'

const waiting = new Map<number, (answer: never) => void>()
let asked = 0

import.meta.hot!.on('creasework:answer', ({ id, answer }: { id: number; answer: never }) => {
  waiting.get(id)?.(answer)
  waiting.delete(id)
})

/** Asks the dev server a question. */
export function ask<Name extends keyof Messages>(
  name: Name,
  question: Messages[Name]['question'],
): Promise<Messages[Name]['answer']> {
  return new Promise((resolve) => {
    waiting.set(++asked, resolve)
    import.meta.hot!.send(name as string, { id: asked, question })
  })
}
