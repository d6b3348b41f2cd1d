import { setImmediate as nextTurn } from 'node:timers/promises'
import { BodyReader, type BodyFile, type MarkdownSettings } from '../../body/body-reader.js'
import type { PreparedBody } from '../../body/prepared-body.js'
import type { Syntax } from '../../body/translation/syntax.js'
import { stageData, type Folders } from '../folder/stage-file.js'

/** Bodies to render, until all the HTML that the thread has made comes to `mostCharacters`. */
export interface BodyTask {
  settings: MarkdownSettings
  files: (Omit<BodyFile, 'syntax'> & { recipe: string | undefined })[]
  mostCharacters: number
}

/** Pages to write. */
export interface PageTask {
  folders: Folders
  pages: [path: string, data: string | Uint8Array][]
}

let reader: BodyReader | undefined
const syntaxes = new Map<string | undefined, Syntax>()
let characters = 0
let turn: Promise<unknown> = Promise.resolve()

/** Prepares bodies. One that fails or is left out gives nothing: its page reads it again, and reports any error. */
export function prepareWith(
  { settings, files, mostCharacters }: BodyTask,
  syntaxFrom: (recipe: string) => Promise<Syntax>,
): Promise<(PreparedBody | undefined)[]> {
  reader ??= new BodyReader(settings)
  // Tasks that waited for the reader together would otherwise all run before the first could answer.
  const done = turn.then(async () => {
    await Promise.all([reader!.load(), nextTurn()])
    const bodies: (PreparedBody | undefined)[] = []
    for (const { recipe, file, encoding, componentNames } of files) {
      if (recipe && !syntaxes.has(recipe)) syntaxes.set(recipe, await syntaxFrom(recipe))
      const syntax = syntaxes.get(recipe)
      if (syntax) await reader!.load(syntax)
      const body =
        characters < mostCharacters
          ? await reader!.prepare({ file, encoding, componentNames, syntax }).catch(() => undefined)
          : undefined
      characters += body?.flat.html.length ?? 0
      bodies.push(body)
    }
    return bodies
  })
  turn = done.catch(() => undefined)
  return done
}

/** Writes pages to the staging folder. */
export function stagePages({ folders, pages }: PageTask): void {
  for (const [path, data] of pages) stageData(folders, path, data)
}

/** The same once no body waits. The main thread can take over writing at no cost, and bodies only with a parser of its own. */
export async function stagePagesWhenFree(task: PageTask): Promise<void> {
  for (let last; last !== turn; await nextTurn()) await (last = turn)
  stagePages(task)
}
