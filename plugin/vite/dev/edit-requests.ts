import type { IncomingMessage } from 'node:http'
import { Editing } from '../../edit/editing.js'
import { DRAFT_MARKS } from '../../edit/new-entry.js'
import { LARGEST_PICTURE, TOO_LARGE } from '../../edit/picture-limit.js'
import { reachOf } from '../../edit/reach.js'
import { refusal } from '../../edit/refusal.js'
import { Saves } from '../../edit/saves.js'
import type { Workbench } from '../../edit/workbench.js'
import { entryFileOf } from '../../pages/routes.js'
import { langOf } from '../../pages/urls/mock-ups.js'
import { toErrors } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import type { EditAnswer, EditRequest } from '../browser/protocol.js'
import { pathOf } from './http.js'
import type { LiveSite } from './live-site.js'

/** A picture comes as base64. */
const LONGEST_REQUEST = LARGEST_PICTURE * 1.4
const MOST_OPEN = 50
const ITEM_CHANGES = ['add', 'remove', 'up', 'down']

/** Does what the editor on a page asks, one request at a time. */
export class EditRequests {
  private readonly saves: Saves
  private readonly open = new Map<string, Editing>()
  private turn: Promise<unknown> = Promise.resolve()
  private counting = new AbortController()

  constructor(
    private readonly live: LiveSite,
    private readonly base: string,
  ) {
    this.saves = new Saves(live.project, (path) => live.lookAt(path))
  }

  /** The answer to a request that the door has admitted. What cannot be done has a `refusal`. */
  async answer(request: IncomingMessage): Promise<EditAnswer> {
    const answered = requestIn(request).then((asked) => {
      // Counting pages must not hold up what somebody is waiting for.
      this.counting.abort()
      const { signal } = (this.counting = new AbortController())
      const done = this.turn.then(() => this.run(asked, signal))
      this.turn = done.catch(() => undefined)
      return done
    })
    const answer = await answered.catch((thrown: unknown) => ({
      refusal: toErrors(thrown)
        .map(({ reason }) => reason)
        .join('\n'),
    }))
    return { ...answer, canUndo: this.saves.canUndo }
  }

  private async run(asked: EditRequest, signal: AbortSignal): Promise<EditAnswer> {
    const { saves } = this
    if (asked.action === 'undo') return { said: `Undid the last save to ${showPath(saves.undo())}.` }
    const bench = await this.benchAt(String(asked.url))
    if (asked.action === 'open') return this.describe(await Editing.open(asked, bench))

    const editing = this.open.get(asked.ticket)
    if (!editing) throw refusal('The dev server no longer knows this edit. Copy your words, and click them again.')
    const file = showPath(editing.source.file.path)
    if (asked.action === 'reach') return { reach: await reachOf(editing.source, bench, signal) }
    if (asked.action === 'entry') return this.addDraft(editing, bench)
    if (asked.action === 'picture') {
      const path = editing.replacePicture(Buffer.from(String(asked.base64), 'base64'), String(asked.name), bench, saves)
      return { said: `Saved ${showPath(path)}, and named it in ${file}.` }
    }
    if (asked.action === 'item' && ITEM_CHANGES.includes(asked.change)) {
      const isShown = await editing.changeItem(asked.change, bench, saves)
      return {
        said: `Saved to ${file}.${isShown ? '' : ' The page is as it was: its view may sort or filter the list.'}`,
      }
    }
    if (asked.action !== 'save' || typeof asked.value !== 'string') throw refusal('That is nothing that can be done.')
    await editing.save(asked.value, bench, saves)
    const mayBeTranslated = editing.source.kind === 'words' && langOf(bench.route.item) !== undefined
    return {
      said: `Saved to ${file}.${mayBeTranslated ? ' Any dictionary still has the old words: see `creasework words`.' : ''}`,
    }
  }

  private async benchAt(url: string): Promise<Workbench> {
    const { renderer, errors } = await this.live.snapshot
    if (errors[0]) throw refusal(`The site has an error, which must be mended first: ${errors[0].reason}`)
    const { routes } = renderer.site
    const route = routes.get(renderer.site.fileAt(pathOf(url, this.base) ?? '/404.html')) ?? routes.get('404.html')
    if (!route) throw refusal('No view makes this page.')
    return { project: this.live.project, renderer, route, trial: (changed) => this.live.trial(changed) }
  }

  private describe(editing: Editing): EditAnswer {
    const { ticket, source, items, entry } = editing
    const {
      kind,
      file: { path },
      line,
      value,
    } = source
    this.saves.checkWritable(path)
    this.open.set(ticket, editing)
    if (this.open.size > MOST_OPEN) this.open.delete(this.open.keys().next().value!)
    const place = { file: path, line, label: `${showPath(path)}, line ${line}` }
    return { source: { ticket, kind, value, place, isItem: items.length > 0, isOfEntry: entry !== undefined } }
  }

  private async isPublished(entry: string): Promise<boolean> {
    const { renderer, close } = await this.live.trial([], false)
    close()
    return [...renderer.site.settings.project.collections.values()].some((index) => index.find(entry))
  }

  /** A new file cannot be tried in memory, since a collection lists the disk. So it is taken back unless the site reads it as a draft. */
  private async addDraft(editing: Editing, bench: Workbench): Promise<EditAnswer> {
    for (const mark of DRAFT_MARKS) {
      const entry = editing.addEntry(mark, bench, this.saves)
      const { renderer, errors } = await this.live.snapshot
      if (!errors[0] && !(await this.isPublished(entry))) {
        const route = [...renderer.site.routes.values()].find(({ item }) => entryFileOf(item) === entry)
        return { said: `Wrote ${showPath(entry)}, as a draft.`, goTo: route && this.base + route.url.slice(1) }
      }
      this.saves.undo()
      if (errors[0]) throw errors[0]
    }
    throw refusal(
      "This collection's dialect has no drafts, so a new entry would be published at once. Make its file by hand.",
    )
  }
}

async function requestIn(request: IncomingMessage): Promise<EditRequest> {
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((length += chunk.length) <= LONGEST_REQUEST) chunks.push(chunk)
  if (length > LONGEST_REQUEST) throw refusal(TOO_LARGE)
  return JSON.parse(Buffer.concat(chunks).toString()) as EditRequest
}
