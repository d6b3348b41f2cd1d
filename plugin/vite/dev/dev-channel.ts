import type { ViteDevServer } from 'vite'
import { runInProject } from '../../content/project.js'
import { isHtmlPath } from '../../pages/routes.js'
import { distinct } from '../../report/error.js'
import type { Report } from '../../report/host.js'
import { frameOf, showLocation } from '../../report/location.js'
import { INDEX_URL, type Messages, type OverlayError } from '../browser/protocol.js'
import { devIndex } from './dev-index.js'
import { answerFor, versionOf, type Answer } from './dev-pages.js'
import type { FailedRequests } from './failed-requests.js'
import { pathOf } from './http.js'
import { inspectPage } from './inspect-page.js'
import type { LiveSite } from './live-site.js'
import { selectorFor } from './offer-selector.js'
import { raisedErrors } from './raised-errors.js'
import { ShownEntry } from './shown-entry.js'

type PageAnswer = Messages['creasework:page']['answer']

/** Answers open pages over Vite's socket, which has Vite's checks of host and token. */
export function answerPages({ ws, config }: ViteDevServer, live: LiveSite, failed: FailedRequests): void {
  const on = <Name extends keyof Messages>(
    name: Name,
    answer: (question: Messages[Name]['question'], tab: object) => Promise<Messages[Name]['answer']>,
  ): void => {
    ws.on(name as string, async ({ id, question }: { id: number; question: Messages[Name]['question'] }, client) => {
      try {
        const given = await runInProject(live.project, () => answer(question, client.socket))
        client.send('creasework:answer', { id, answer: given })
      } catch (error) {
        config.logger.error(String(error))
      }
    })
  }
  const pathAt = (url: string): string => pathOf(url, config.base) ?? '/404.html'
  const hasOverlay = typeof config.server.hmr !== 'object' || config.server.hmr.overlay !== false
  const entries = new WeakMap<object, ShownEntry>()

  on('creasework:page', async ({ url, known }, tab) => {
    const path = pathAt(url)
    if (path === INDEX_URL && !(await live.snapshot).renderer.site.has(path)) return told(await devIndex(live), known)
    const snapshot = await live.snapshot
    const { site } = snapshot.renderer
    const answer = await answerFor(snapshot, path)
    const entry = entries.get(tab) ?? new ShownEntry()
    entries.set(tab, entry)
    const moved = entry.follow(site, path)
    if (moved) return { version: versionOf(answer), movedTo: config.base + moved.slice(1) }
    if (answer.errors.length > 0) return { version: versionOf(answer), error: toOverlay(answer.errors) }
    const raised = answer.route ? await raisedErrors(snapshot, answer.route, answer) : []
    return { ...told(answer, known), error: toOverlay(distinct(raised)) }
  })
  on('creasework:failures', async ({ urls }) => ({ error: hasOverlay ? failed.errorAmong(urls) : undefined }))
  on('creasework:inspect', async ({ url }) => {
    const { tree, errors } = await answerFor(await live.snapshot, pathAt(url))
    if (errors.length > 0) return undefined
    return tree ? inspectPage(tree) : { html: '', notes: [] }
  })
  on('creasework:selector', async (sample) => ({ selector: selectorFor(sample, live.project.layouts) }))
}

function told(answer: Answer, known: string | undefined): PageAnswer {
  const version = versionOf(answer)
  const isNew = version !== known && isHtmlPath(answer.file)
  return { version, html: isNew ? Buffer.from(answer.data as string).toString() : undefined }
}

function toOverlay([first, ...others]: readonly (Report & { frame?: string | undefined })[]): OverlayError | undefined {
  if (!first) return undefined
  const { reason, hint, file, line, column, frame } = first
  return {
    plugin: 'creasework',
    message: [reason, hint].filter(Boolean).join('\n'),
    stack: others.map(withWholePath).join('\n\n'),
    frame: frame ?? (file && frameOf({ file, line, column })),
    id: file,
    loc: file ? { file, line: line ?? 1, column: column ?? 1 } : undefined,
  }
}

/** The overlay makes a link of a whole path that has a line and a column. */
function withWholePath({ message, file, line, column }: Report): string {
  return file
    ? message.replace(showLocation({ file, line, column }), () => `${file}:${line ?? 1}:${column ?? 1}`)
    : message
}
