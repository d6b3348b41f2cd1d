import { loadBodyRenderer, type BodyFile, type BodyRenderer, type MarkdownSettings } from '../content/markdown.js'
import { stageData, type Folders } from './stage-file.js'

let loaded: { key: string; renderer: Promise<BodyRenderer> } | undefined

/** Renders bodies. One that fails gives nothing: its page renders it again, and reports the error. */
export async function renderBodies({
  settings,
  files,
}: {
  settings: MarkdownSettings
  files: BodyFile[]
}): Promise<(string | undefined)[]> {
  const key = JSON.stringify(settings)
  if (loaded?.key !== key) loaded = { key, renderer: loadBodyRenderer(settings) }
  const render = await loaded.renderer
  return files.map((file) => {
    try {
      return render(file)
    } catch {
      return undefined
    }
  })
}

/** Writes pages to the staging folder. */
export function stagePages({
  folders,
  pages,
}: {
  folders: Folders
  pages: [path: string, data: string | Uint8Array][]
}): void {
  for (const [path, data] of pages) stageData(folders, path, data)
}
