import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { CreaseworkError } from '../../report/error.js'
import { nearest } from '../../report/nearest.js'
import { missingPeer } from '../../files/optional-peer.js'
import type { HighlightOptions, Themes } from './blocks.js'

const DEFAULTS: Themes = { light: 'github-light-default', dark: 'github-dark-default' }

/** The version of shiki, and the themes that options ask for. It reads shiki's files, since loading it takes long. */
export function inspectShiki(options: HighlightOptions): { version: string; themes: Themes } {
  const { resolve } = createRequire(import.meta.url)
  let manifest: string
  try {
    manifest = resolve('shiki/package.json')
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND'
    throw isMissing ? missingPeer('shiki', 'Code highlighting') : error
  }
  const themes = { light: options.light ?? DEFAULTS.light, dark: options.dark ?? DEFAULTS.dark }
  const files = readdirSync(dirname(resolve(`shiki/themes/${DEFAULTS.light}.mjs`)))
  const known = files.filter((name) => name.endsWith('.mjs')).map((name) => name.slice(0, -'.mjs'.length))
  for (const theme of Object.values(themes)) {
    if (known.includes(theme)) continue
    const meant = nearest(theme, known)
    throw new CreaseworkError(`shiki has no theme "${theme}"`, { at: null, hint: meant && `Did you mean "${meant}"?` })
  }
  return { version: (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version, themes }
}
