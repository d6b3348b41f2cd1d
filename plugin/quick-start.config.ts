import { resolve } from 'node:path'
import { html, svg } from 'property-information'
import type { Plugin } from 'rolldown'

const PARSER = /node_modules[/\\]parse5[/\\]/
const COMPILED_ENUM = /var (\w+);\n\(function \(\1\) \{\n([^]*?)\}\)\(\1 \|\| \(\1 = \{\}\)\);/g
const COMPILED_MEMBER = /^ +(?:\w+\[)?\w+\["(\w+)"\] = (".*?"|-?\d+)(?:\] = "\w+")?;$/gm

/**
 * parse5 is published with its enums as objects, so each of its long switches looks up one case after another, for
 * every character and tag. Written as enums again, line for line, they are inlined, and the switches become jumps.
 */
const parserEnums: Plugin = {
  name: 'parser-enums',
  transform(code, id) {
    if (!PARSER.test(id)) return undefined
    const asEnum = (_: string, name: string, members: string): string =>
      `enum ${name}\n{\n${members.replace(COMPILED_MEMBER, '$1 = $2,')}}`
    return { code: code.replace(COMPILED_ENUM, asEnum), moduleType: 'ts', map: null }
  },
}

/** parse5 loads its table of character references only when it meets one. */
const lateEntities: Plugin = {
  name: 'late-entities',
  resolveId: (id, importer = '') =>
    id === 'entities/decode' && PARSER.test(importer) ? resolve('plugin/tree/html/late-entities.cts') : undefined,
}

/** The tables of HTML's and SVG's attributes are worked out here, and not each time that a thread starts. */
const attributeTables: Plugin = {
  name: 'attribute-tables',
  transform(code, id) {
    if (!/property-information[/\\]index\.js$/.test(id)) return undefined
    const tables: Record<string, object> = { html, svg }
    const asData = (_: string, name: string): string =>
      `export const ${name} = /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(tables[name]))})`
    return { code: code.replace(/^export const (html|svg) = .*/gm, asData), map: null }
  },
}

/** Changes to bundled packages that leave what they do alone, and shorten the start of every build. */
export const quickStart: Plugin[] = [parserEnums, lateEntities, attributeTables]
