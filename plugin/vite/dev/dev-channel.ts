import type { ViteDevServer } from 'vite'
import { runInProject } from '../../content/project.js'
import { isHtmlPath } from '../../pages/routes.js'
import type { CreaseworkError } from '../../report/error.js'
import type { Messages, OverlayError } from '../browser/protocol.js'
import { answerFor, versionOf } from './dev-pages.js'
import { pathOf } from './http.js'
import { inspectPage, selectorAt } from './inspect-page.js'
import type { LiveSite } from './live-site.js'

/** Answers open pages over Vite's socket, which has Vite's checks of host and token. */
export function answerPages({ ws, config }: ViteDevServer, live: LiveSite): void {
  const on = <Name extends keyof Messages>(
    name: Name,
    answer: (question: Messages[Name]['question']) => Promise<Messages[Name]['answer']>,
  ): void => {
    ws.on(name as string, async ({ id, question }: { id: number; question: Messages[Name]['question'] }, client) => {
      try {
        client.send('creasework:answer', { id, answer: await runInProject(live.project, () => answer(question)) })
      } catch (error) {
        config.logger.error(String(error))
      }
    })
  }
  const pathAt = (url: string): string => pathOf(url, config.base) ?? '/404.html'
  const pageAt = async (url: string): ReturnType<typeof answerFor> => answerFor(await live.snapshot, pathAt(url))

  on('creasework:page', async ({ url, known, mayBeEarly }) => {
    const early = mayBeEarly ? await live.earlyLook?.(pathAt(url)) : undefined
    const answer = early ?? (await pageAt(url))
    const version = versionOf(answer)
    if (answer.errors.length > 0) return { version, error: toOverlay(answer.errors) }
    return {
      version,
      isEarly: early !== undefined,
      html: version !== known && isHtmlPath(answer.file) ? Buffer.from(answer.data as string).toString() : undefined,
    }
  })
  on('creasework:inspect', async ({ url }) => {
    const { tree } = await pageAt(url)
    return tree ? inspectPage(tree) : { html: '', notes: [] }
  })
  on('creasework:selector', async ({ file, offset }) => {
    const layout = live.project.layouts.get(file)
    return { selector: layout && selectorAt(layout, offset) }
  })
}

function toOverlay([first, ...others]: CreaseworkError[]): OverlayError {
  const { reason, hint, file, line, column, frame } = first!
  return {
    plugin: 'creasework',
    message: [reason, hint].filter(Boolean).join('\n'),
    stack: others.map(({ message }) => message).join('\n\n'),
    frame,
    id: file,
    loc: file && line ? { file, line, column: column ?? 1 } : undefined,
  }
}
