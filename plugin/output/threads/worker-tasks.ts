import { setImmediate as nextTurn } from 'node:timers/promises'
import {
  loadBodyRenderer,
  type BodyFile,
  type BodyRenderer,
  type MarkdownSettings,
} from '../../content/markdown/markdown.js'
import { stageData, type Folders } from '../folder/stage-file.js'

/** Bodies to render, until their HTML comes to `mostCharacters`. */
export interface BodyTask {
  settings: MarkdownSettings
  files: BodyFile[]
  mostCharacters: number
}

/** Pages to write. */
export interface PageTask {
  folders: Folders
  pages: [path: string, data: string | Uint8Array][]
}

let loaded: { key: string; renderer: Promise<BodyRenderer> } | undefined
let turn: Promise<unknown> = Promise.resolve()

/** Renders bodies. One that fails or is left out gives nothing: its page renders it again, and reports any error. */
export async function renderBodies({ settings, files, mostCharacters }: BodyTask): Promise<(string | undefined)[]> {
  const key = JSON.stringify(settings)
  if (loaded?.key !== key) loaded = { key, renderer: loadBodyRenderer(settings) }
  const render = await loaded.renderer
  // Tasks that waited for the renderer together would otherwise all run before the first could answer.
  await (turn = turn.then(() => nextTurn()))
  let characters = 0
  return files.map((file) => {
    try {
      const html = characters < mostCharacters ? render(file) : undefined
      characters += html?.length ?? 0
      return html
    } catch {
      return undefined
    }
  })
}

/** Writes pages to the staging folder. */
export function stagePages({ folders, pages }: PageTask): void {
  for (const [path, data] of pages) stageData(folders, path, data)
}
