import { openOverlay, OVERLAY } from '../compat/overlay-element.js'
import { ask } from './ask.js'
import type { OverlayError } from './protocol.js'

let own: (Element & { close?(): void }) | undefined

/** Shows the page's error in Vite's overlay, in the place of its last one. */
export function showError(error: OverlayError | undefined): void {
  own?.close?.()
  own = error && openOverlay(error)
}

/** Shows why a stylesheet or a script failed, if that was before the page could hear of it. Vite clears it when it is mended. */
export async function showMissedFailure(): Promise<void> {
  if (document.readyState !== 'complete') await new Promise((resolve) => addEventListener('load', resolve))
  const urls = performance
    .getEntriesByType('resource')
    .flatMap(({ name }) => (name.startsWith(location.origin) ? name.slice(location.origin.length) : []))
  const { error } = await ask('creasework:failures', { urls })
  if (error && !document.querySelector(OVERLAY)) openOverlay(error)
}
