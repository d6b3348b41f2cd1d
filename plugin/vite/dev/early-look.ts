import { splitFrontMatter } from '../../files/split-front-matter.js'
import { parseFrontMatter } from '../../content/entries/front-matter.js'
import { readLayout } from '../../content/read-layout.js'
import { readText } from '../../files/read-text.js'
import { isHtmlFile } from '../../body/body-reader.js'
import type { Project } from '../../content/project.js'
import { Renderer } from '../../pages/renderer.js'
import type { Site } from '../../pages/site.js'
import { answerFor, type Answer } from './dev-pages.js'
import type { Snapshot } from './snapshot.js'

/**
 * A guess at the page at a path after an edit. It is made without running the views, which takes longer the larger the
 * site is. Only an open page is shown it, until they have run. They are left to report any fault.
 */
export type EarlyLook = (path: string) => Promise<Answer | undefined>

/** Fields that pages show as they are typed. Any other may decide which pages there are. */
const SHOWN_FIELDS = ['title', 'description']

/** The early look at an edit of one file. It spoils `last`, which the edit has outdated. */
export function earlyLookAt(
  file: string,
  last: Snapshot,
  prepareMockUps: (site: Site) => Promise<void>,
): EarlyLook | undefined {
  const { site } = last.renderer
  const { project } = site.settings
  const old = project.layouts.get(file)
  if (!old) return retitle(file, project) ? (path) => soundPageAt(path, last) : undefined

  const swapLayout = async (): Promise<Snapshot> => {
    const renderer = new Renderer(site, new Map([[old, readLayout(file)]]))
    await prepareMockUps(site)
    return { ...last, renderer }
  }
  let swapped: Promise<Snapshot | undefined> | undefined
  return async (path) => {
    if (site.routes.get(site.fileAt(path))?.view.options.layout !== old) return undefined
    const snapshot = await (swapped ??= swapLayout().catch(() => undefined))
    return snapshot && soundPageAt(path, snapshot)
  }
}

async function soundPageAt(path: string, snapshot: Snapshot): Promise<Answer | undefined> {
  const answer = await answerFor(snapshot, path)
  return answer.status === 200 ? answer : undefined
}

/** Gives a file's entries their new titles and descriptions, and says whether any had one. */
function retitle(file: string, { collections, bodies }: Project): boolean {
  let isChanged = false
  for (const index of collections.values()) {
    const { source, entry } = index.findOnce(file) ?? {}
    const fields = source && fieldsOf(file, source.encoding)
    if (!fields) continue
    const data = Object(entry!.data) as Record<string, unknown>
    for (const field of SHOWN_FIELDS) {
      // A schema or a view may have made something else of it.
      if (typeof fields[field] !== 'string' || data[field] !== source.data[field]) continue
      if (fields[field] !== data[field] && Reflect.set(data, field, fields[field])) isChanged = true
    }
  }
  if (isChanged) bodies.forget()
  return isChanged
}

function fieldsOf(file: string, encoding: string | undefined): Record<string, unknown> | undefined {
  try {
    const text = readText({ file, encoding, isMarkup: isHtmlFile(file) })
    return parseFrontMatter(splitFrontMatter(text, file), { file, notes: [] })
  } catch {
    return undefined
  }
}
