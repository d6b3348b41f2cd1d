import { relative } from 'node:path'
import { counted } from '../../vite/terminal.js'
import { leftOutNotes } from '../left-out.js'
import { shellWord } from '../project-files.js'
import { abridged } from '../site-folder.js'
import type { LearnedSite } from './write/site-files.js'

/** The paragraphs that tell a user what was bound, and what was kept as it was. */
export function summaryOf(
  { output, content, kinds, bodies, feeds, kept, copied, asBuilt }: LearnedSite,
  withheld: ReadonlyMap<string, string>,
): string[] {
  const isMended = (reason: string): boolean =>
    bodies.components.some((name) => reason.includes(`component \`${name}\``))
  const warnings = [...new Set(content.warnings.map(({ reason }) => reason))].filter((reason) => !isMended(reason))
  const read = `Read ${counted(content.entries.length, 'entry').replace(/entrys$/, 'entries')} from ${relative('.', content.folder) || '.'}${content.dialect ? `, with the dialect ${content.dialect}` : ''}. They stay there.`
  const unpaired = content.entries.filter(({ url }) => url !== '' && output.pathFor(url) === undefined)
  const sections: [string, string[]][] = [
    [
      'Bound:',
      [
        'layouts/frame.html  what all pages share',
        ...kinds.map(
          ({ name, pages }) => `layouts/${name}.html  ${counted(pages.length, 'page')}, such as ${pages[0]!.page.url}`,
        ),
        ...(feeds.paths.length > 0 ? [`site/feeds.view.ts  ${counted(feeds.paths.length, 'feed')}`] : []),
        ...bodies.bound,
      ],
    ],
    [
      'Kept as they were built, in public/. They will not follow the content:',
      abridged(kept.map((path) => `/${path}`)),
    ],
    [
      'Kept in data/as-built.yaml, since no rule explains them:',
      abridged(Array.from(asBuilt.counts, ([name, count]) => `${name}  ${counted(count, 'page')}`)),
    ],
    ['Left out, since your content does not publish them:', Array.from(withheld, ([path, why]) => `/${path}  ${why}`)],
    ['These entries had no built page, and get one:', abridged(unpaired.map(({ url }) => url))],
    ['Warnings that the build will repeat:', abridged(warnings)],
  ]
  return [
    read,
    ...sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  ')),
    ...leftOutNotes('the old output', output.leftOut),
    ...bodies.notes,
    `Copied ${counted(copied.size - kept.length, 'other file')} to public/. The site does not need the old output.`,
    `After \`npm run build\`, see what differs: npx creasework compare ${shellWord(output.folder)} dist`,
  ]
}
