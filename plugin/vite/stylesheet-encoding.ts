import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import type { Plugin } from 'vite'
import { decodeText } from '../files/decode.js'
import { CSS_ENCODING, withUtf8Label } from '../tree/html/charset.js'

/** Vite takes every stylesheet to be UTF-8. This reads one that is not, and makes its `@charset` true. */
export function stylesheetEncoding(): Plugin {
  return {
    name: 'creasework:stylesheet-encoding',
    enforce: 'pre',
    load: {
      filter: { id: /\.css$/ },
      handler(id) {
        // The dev server must load a file itself, since that is where it checks what may be served.
        return this.environment.mode === 'build' ? recoded(id) : undefined
      },
    },
    transform: {
      filter: { id: /\.css(?:\?(?:direct|inline)\b.*)?$/, code: /\uFFFD|^@charset/ },
      handler(code, id) {
        const text = code.includes('\uFFFD') ? (recoded(id.replace(/\?.*/, '')) ?? code) : code
        return { code: withUtf8Label(text, CSS_ENCODING), map: null }
      },
    },
  }
}

function recoded(file: string): string | undefined {
  const bytes = existsSync(file) ? readFileSync(file) : undefined
  return bytes && !isUtf8(bytes) ? decodeText(bytes, { file, isMarkup: true, isLenient: true }) : undefined
}
