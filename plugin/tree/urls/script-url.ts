import { CreaseworkError } from '../../report/error.js'
import type { Location } from '../../report/location.js'

const NAVIGATES = new Set(['href', 'src', 'action', 'formaction', 'xlink:href', 'data', 'poster', 'cite', 'ping'])

/** Whether a browser would run an attribute's value. It skips control characters before a scheme, and tabs in it. */
export function isScriptUrl(name: string, value: string): boolean {
  if (value.startsWith('/') || !value.includes(':') || !NAVIGATES.has(name.toLowerCase())) return false
  return /^(?:javascript|vbscript):/i.test(value.replace(/^[\0- ]+|[\t\n\r]/g, ''))
}

/** Refuses a `javascript:` URL that comes from data. */
export function refuseScriptUrl(name: string, value: string, at?: Location): void {
  if (!isScriptUrl(name, value)) return
  throw new CreaseworkError(`Refused the javascript: URL in ${name}=${JSON.stringify(value.slice(0, 60))}`, {
    at,
    code: 'script-url',
    hint: 'A URL from data must not run code. If you mean it, write it in the layout or with html().',
  })
}
