import { currentHost } from '../../report/host.js'
import { locationAt, type Location } from '../../report/location.js'
import { locationOf } from '../../tree/origin.js'
import { entryFileOf, type Route } from '../routes.js'
import type { Provenance } from '../writing/links-and-ids.js'

/** Where a URL or an id was written: in a layout, in an entry, or else in the view of the page that shows it. */
export function locateWritten(
  written: string,
  { source, element }: Provenance,
  route: Route | undefined,
): Location | null {
  if (source?.file) return (element && locationOf(element)) ?? { file: source.file }
  const view = route?.view.location
  const entry = entryFileOf(route?.item)
  return (view && find(view.file, written)) ?? (entry ? find(entry, written) : undefined) ?? view ?? null
}

/** A value that a rule set is no node's, so it is looked for in the text. */
function find(file: string, written: string): Location | undefined {
  const text = currentHost().readText(file) ?? ''
  for (let at = text.indexOf(written); at >= 0 && written; at = text.indexOf(written, at + 1)) {
    const isWhole =
      !/[\w/.#%-]/.test(written.startsWith('#') ? '' : text.charAt(at - 1)) &&
      !/[\w/#%-]/.test(text.charAt(at + written.length))
    if (isWhole) return { ...locationAt(file, text, at), text: undefined }
  }
  return undefined
}
