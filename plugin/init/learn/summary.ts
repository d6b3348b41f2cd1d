import { relative } from 'node:path'
import { counted } from '../../vite/terminal.js'
import type { GivenContent } from '../content/read-content.js'
import { shellWord } from '../project-files.js'
import { abridged } from '../site-folder.js'
import type { Kind } from './model/kinds.js'
import type { OldOutput } from './old/old-output.js'

/** What learning a site came to. */
interface Learned {
  output: OldOutput
  content: GivenContent
  kinds: readonly Kind[]
  feeds: readonly string[]
  /** The pages and feeds that are kept as they were built, and the number of other files. */
  kept: readonly string[]
  copied: number
  /** For how many URLs each value is kept. */
  asBuilt: ReadonlyMap<string, number>
}

/** The paragraphs that tell a user what was bound, and what was kept as it was. */
export function summaryOf({ output, content, kinds, feeds, kept, copied, asBuilt }: Learned): string[] {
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
        ...(feeds.length > 0 ? [`site/feeds.view.ts  ${counted(feeds.length, 'feed')}`] : []),
      ],
    ],
    [
      'Kept as they were built, in public/. They will not follow the content:',
      abridged(kept.map((path) => `/${path}`)),
    ],
    [
      'Kept in data/as-built.yaml, since no rule explains them:',
      abridged(Array.from(asBuilt, ([name, count]) => `${name}  ${counted(count, 'page')}`)),
    ],
    ['These entries had no built page, and get one:', abridged(unpaired.map(({ url }) => url))],
    ['Warnings that the build will repeat:', abridged([...new Set(content.warnings.map(({ reason }) => reason))])],
  ]
  return [
    read,
    ...sections.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  ')),
    `Copied ${counted(copied, 'other file')} to public/. The site does not need the old output.`,
    `After \`npm run build\`, see what differs: npx creasework compare ${shellWord(output.folder)} dist`,
  ]
}
