import { currentHost } from '../../report/host.js'
import { locationAt, type Location } from '../../report/location.js'
import { locationOf } from '../../tree/origin.js'
import { decodeUrl } from '../../tree/urls/url.js'
import { entryFileOf, type Route } from '../routes.js'
import type { Provenance } from '../writing/links-and-ids.js'

/** Where a URL or an id was written: in a layout, in an entry, or else in the view of the page that shows it. */
export function locateWritten(
  written: string,
  { source, element }: Provenance,
  route: Route | undefined,
): Location | null {
  if (source?.file && source.kind !== 'entry') return (element && locationOf(element)) ?? { file: source.file }
  // Markdown escapes a URL, and a link to an entry was written with the entry's file in the place of its URL.
  const spellings = [
    written,
    decodeUrl(written),
    written.replaceAll('&', '&amp;'),
    ...(/#.+/.exec(decodeUrl(written)) ?? []),
  ]
  if (source?.file) return find(source.file, spellings) ?? { file: source.file }
  const view = route?.view.location
  const entry = entryFileOf(route?.item)
  return (view && find(view.file, [written])) ?? (entry ? find(entry, [written]) : undefined) ?? view ?? null
}

function find(file: string, spellings: string[]): Location | undefined {
  const text = currentHost().readText(file) ?? ''
  for (const spelling of spellings) {
    for (let at = text.indexOf(spelling); at >= 0 && spelling; at = text.indexOf(spelling, at + 1)) {
      const isWhole =
        !/[\w/.#%-]/.test(spelling.startsWith('#') ? '' : text.charAt(at - 1)) &&
        !/[\w/#%-]/.test(text.charAt(at + spelling.length))
      if (isWhole) return { ...locationAt(file, text, at), text: undefined }
    }
  }
  return undefined
}
