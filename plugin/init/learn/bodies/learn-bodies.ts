import type { Entry } from '../../../content/entries/entry.js'
import { runInProject } from '../../../content/project.js'
import { counted } from '../../../vite/terminal.js'
import { indent, isPlainKey, listCode, quote } from '../../code/literals.js'
import { mentions, moduleCode } from '../../code/module.js'
import { readFolder, type GivenContent } from '../../content/read-content.js'
import type { SiteFolder } from '../../site-folder.js'
import { MockUp } from '../induce/mock-up.js'
import { groupOf, type Tag } from '../induce/tag.js'
import type { KnownPage } from '../model/known-page.js'
import type { OldOutput } from '../old/old-output.js'
import { pageAround } from '../write/mock-up-files.js'
import { ownBodyOf, type BuiltBody } from './built-body.js'
import { dressBoxes } from './dress-boxes.js'
import { COLOURS_FILE, dressCode } from './dress-code.js'
import { dressElements } from './dress-elements.js'
import { dressHeadings } from './dress-headings.js'
import { learnComponents, probe, type LearnedComponent } from './learn-components.js'

/** What makes the entries' bodies as the old generator made them. */
export interface LearnedBodies {
  /** The mock-up of their parts, if they need one. */
  parts: Tag | undefined
  /** The modules and the data, by their paths in the site. */
  files: Map<string, string>
  /** The shortcodes that are now components. */
  components: string[]
  /** Whether `site/prose.ts` has rules for a body. */
  hasProse: boolean
  /** For the user: what was learned, and what is kept as it was built. */
  bound: string[]
  notes: string[]
}

/** Learns the site's own shortcodes, and what its theme did to headings, code and callouts. */
export async function learnBodies(
  pages: readonly KnownPage[],
  content: GivenContent,
  output: OldOutput,
  site: SiteFolder,
): Promise<LearnedBodies> {
  const bodies = runInProject(content.project, () => bodiesOf(pages, content.entries))
  const names = [...content.project.bodies.unsupplied.keys()]
  const options = { components: Object.fromEntries(names.map((name) => [name, probe])) }
  const probed = names.length > 0 ? await readFolder(content.folder, content.dialect, site, options) : undefined
  const components = probed
    ? runInProject(probed.project, () => learnComponents(bodiesOf(pages, probed.entries), output))
    : []
  const code = dressCode(bodies)
  const dressings = [...dressHeadings(bodies), ...dressBoxes(bodies), ...code.dressings, ...dressElements(bodies)]

  const samples = [
    ...components.flatMap(({ made }) => (typeof made === 'string' ? [] : made.tag)),
    ...dressings.flatMap(({ tag }) => tag ?? []),
  ]
  const around = pages[0]!.anchors[0]!.slice(0, -1)
  const holder = { ...around.at(-1)!, children: [...samples.flatMap((tag) => ['\n', tag]), '\n'] }
  const top = pageAround(holder, around.slice(0, -1), "The mock-up of: the parts of an entry's text")
  const mockUp = new MockUp(top)
  const files = new Map<string, string>()
  const addModule = (name: string, parts: string[]): unknown =>
    files.set(
      `site/${name}.ts`,
      moduleCode(mentions(parts.join('\n'), 'parts') ? ["import parts from '../layouts/parts.html'"] : [], parts),
    )
  if (components.length > 0) addModule('components', [componentsCode(components, mockUp)])
  if (dressings.length > 0)
    addModule('prose', [
      ...new Set(dressings.flatMap((each) => each.declarations(mockUp))),
      `const RULES: Rules = ${listCode(dressings.map(({ rule }) => rule))}`,
      "/** An entry's text with the markup that the site's styles expect. */\nexport const prose = (body?: Content) => transform(body ?? null, RULES)",
    ])
  const coloured = Object.keys(code.colours).length
  if (coloured > 0) files.set(`data/${COLOURS_FILE}`, `${JSON.stringify(code.colours, undefined, 2)}\n`)
  return {
    parts: samples.length > 0 ? top : undefined,
    files,
    components: components.map(({ name }) => name),
    hasProse: dressings.length > 0,
    bound: [
      ...components.map(
        ({ name, uses, ignored }) =>
          `site/components.ts  \`${name}\`, from ${counted(uses, 'use')}${ignored.length > 0 ? `; it ignores ${ignored.join(', ')}` : ''}`,
      ),
      ...(dressings.length > 0 ? [`site/prose.ts  ${dressings.map(({ about }) => about).join(', ')}`] : []),
    ],
    notes:
      coloured > 0
        ? [
            `data/${COLOURS_FILE} keeps ${counted(coloured, 'block')} of code as built. New code has colours once you set \`highlight\`.`,
          ]
        : [],
  }
}

function bodiesOf(pages: readonly KnownPage[], entries: readonly Entry[]): BuiltBody[] {
  const byFile = new Map(entries.map((entry) => [entry.file, entry]))
  return pages.flatMap(({ page, oldBody, built }) => {
    const entry = byFile.get(page.entry!.file)
    return entry && oldBody ? { entry, path: built.path, ours: ownBodyOf(entry), old: groupOf(oldBody) } : []
  })
}

function componentsCode(components: readonly LearnedComponent[], mockUp: MockUp): string {
  const members = components.map(
    ({ name, made }) =>
      `${isPlainKey(name) ? name : quote(name)}: ${typeof made === 'string' ? made : made.code(mockUp)},`,
  )
  return `/** The site's own shortcodes. */\nexport const components = {\n${indent(members.join('\n'))}\n}`
}
