import { isUtf8 } from 'node:buffer'
import { readFileSync, realpathSync, statSync } from 'node:fs'
import { writeWhole } from '../files/retry.js'
import type { Fix } from '../features/redesign/find-fix.js'

/** Writes new selectors in the place of literals, and no other byte. It gives those that it wrote. */
export function applyFixes(fixes: readonly Fix[]): Fix[] {
  return [...new Set(fixes.map(({ file }) => file))].flatMap((file) => {
    const bytes = readFileSync(file)
    const own = isUtf8(bytes) ? fixes.filter((fix) => fix.file === file).sort((a, b) => a.start - b.start) : []
    const text = own.reduceRight(
      (all, { start, end, to }) => all.slice(0, start) + quoted(to, all[start]!) + all.slice(end),
      bytes.toString(),
    )
    if (own.length > 0) writeWhole(realpathSync(file), text, statSync(file).mode)
    return own
  })
}

function quoted(text: string, quote: string): string {
  return quote + text.replace(new RegExp(`[\\\\${quote}]|\\$(?=\\{)`, 'g'), '\\$&').replaceAll('\n', '\\n') + quote
}
