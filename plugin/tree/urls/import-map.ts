import type { Element } from 'hast'
import { getAttr } from '../attributes.js'
import { splitUrl } from './url.js'

/** Names, and the URL that each stands for. */
type Mappings = Record<string, unknown>

interface ImportMap {
  imports?: Mappings
  scopes?: Record<string, Mappings>
}

/** Whether a `<script>` is an import map. */
export function isImportMap(script: Element): boolean {
  return getAttr(script, 'type')?.trim().toLowerCase() === 'importmap'
}

/** The names and URLs of an import map. One that a browser would refuse has none. */
export function mappingsIn(json: string): [name: string, url: string][] {
  return tablesOf(parse(json)).flatMap((table) =>
    Object.entries(table).filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  )
}

/** An import map with its URLs within the site rewritten, or nothing if none changes. */
export function rewriteImportMap(json: string, rewrite: (url: string) => string): string | undefined {
  const map = parse(json)
  let hasChanged = false
  for (const table of tablesOf(map)) {
    for (const [name, url] of Object.entries(table)) {
      if (typeof url !== 'string' || !splitUrl(url)?.path) continue
      table[name] = rewrite(url)
      hasChanged ||= table[name] !== url
    }
  }
  return hasChanged ? JSON.stringify(map) : undefined
}

/** The URL that some mappings give to what a script imports, if they have its name or a folder that it is in. */
export function mappedUrl(specifier: string, mappings: Iterable<readonly [string, string]>): string | undefined {
  const fits = [...mappings].filter(
    ([name]) => name === specifier || (name.endsWith('/') && specifier.startsWith(name)),
  )
  const [longest] = fits.sort(([a], [b]) => b.length - a.length)
  return longest && longest[1] + specifier.slice(longest[0].length)
}

function parse(json: string): ImportMap | null {
  try {
    return JSON.parse(json) as ImportMap | null
  } catch {
    return null
  }
}

function tablesOf(map: ImportMap | null): Mappings[] {
  return [map?.imports, ...Object.values(map?.scopes ?? {})].filter(
    (table): table is Mappings => typeof table === 'object' && table !== null,
  )
}
