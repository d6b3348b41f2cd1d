/** The tag of Vite's overlay. */
export const OVERLAY = 'vite-error-overlay'

/** Shows an error in Vite's overlay. This runs in the browser. */
export function openOverlay(error: { message: string }): Element | undefined {
  const Overlay = customElements.get(OVERLAY)
  if (Overlay) return document.body.appendChild(new Overlay(error))
  console.error(`Creasework relies on Vite's <${OVERLAY}>, and there is none to show this in:\n${error.message}`)
  return undefined
}
