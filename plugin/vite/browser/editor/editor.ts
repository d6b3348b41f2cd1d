import { LARGEST_PICTURE, TOO_LARGE } from '../../../edit/picture-limit.js'
import { OVERLAY } from '../../compat/overlay-element.js'
import { button, opener } from '../dom.js'
import { requestEdit } from '../edit-request.js'
import { notesOfPage, type PageNote } from '../page-notes.js'
import type { EditAnswer, EditRequest, EditSource } from '../protocol.js'
import { actionsFor, afresh, type Doings } from './actions.js'
import { EditorPanel } from './editor-panel.js'
import { PAGE_STYLE } from './editor-style.js'
import { EDITABLE, firstTargetOf, markEditable, targetAt, type Target } from './targets.js'
import { startTyping, type Typing } from './typing.js'

/** What is being typed over. */
interface Session {
  target: Target
  source: EditSource
  typing: Typing
}

/** Keeps editing on while a tab goes from page to page. */
const STORED = 'creasework-editing'
const CAN_UNDO = 'can undo'
const HELP = 'Click any words to change them, or drop a file on a picture.'

/** Lets the words and pictures of a page be changed where they stand. While off, it adds only its switch. */
export class Editor implements Doings {
  private readonly panel = new EditorPanel(() => this.toggle())
  private readonly pageStyle = new CSSStyleSheet()
  private notes = new Map<Element, PageNote>()
  private listening: AbortController | undefined
  private learning: Promise<void> = Promise.resolve()
  private session: Session | undefined
  /** Counts what has been asked for, so that a late answer is dropped. */
  private opened = 0
  private isSending = false
  private canUndo = sessionStorage.getItem(STORED) === CAN_UNDO

  /** `onIdle` is called when the page may be brought up to date again. */
  constructor(
    private readonly url: string,
    private readonly onIdle: () => void,
  ) {
    this.pageStyle.replaceSync(PAGE_STYLE)
    if (sessionStorage.getItem(STORED)) this.toggle()
  }

  /** Whether somebody is typing, so that the page must not change under their hands. */
  get isBusy(): boolean {
    return this.session !== undefined
  }

  /** Switches it on or off. */
  toggle(): void {
    if (this.holdsTypedWords()) return
    this.close()
    this.listening?.abort()
    this.listening = this.listening ? undefined : new AbortController()
    this.panel.setOn(Boolean(this.listening))
    this.learn(new Map())
    if (!this.listening) {
      sessionStorage.removeItem(STORED)
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== this.pageStyle)
      return
    }
    this.remember()
    const options = { signal: this.listening.signal, capture: true }
    addEventListener('mousedown', (event) => this.hold(event), options)
    addEventListener('click', (event) => this.click(event), options)
    addEventListener('keydown', (event) => this.press(event), options)
    addEventListener(
      'dragover',
      (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
      options,
    )
    addEventListener('drop', (event) => this.drop(event), options)
    addEventListener('beforeunload', (event) => this.holdsTypedWords() && event.preventDefault(), options)
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.pageStyle]
    this.rest(HELP, 'hint')
    this.refresh()
  }

  /** Learns the page anew, after it has changed. */
  refresh(): void {
    if (this.listening)
      this.learning = notesOfPage(this.url).then((notes) => notes && this.listening && this.learn(notes))
  }

  async open(given: Target): Promise<void> {
    if (this.holdsTypedWords()) return
    this.close()
    const [target, turn] = [afresh(given), this.opened]
    if (typeof target.part === 'number' && !target.range && target.element.localName !== 'textarea')
      return this.rest("The page's own script has changed these words.", 'refused')
    const { source, refusal } = await this.sourceOf(target)
    if (turn !== this.opened) return
    const actions = actionsFor(target, source, this.notes, this)
    if (!source) {
      const rule = [target.element, ...ancestorsOf(target.element)].flatMap(
        (each) => this.notes.get(each)?.rules.at(-1)?.link ?? [],
      )[0]
      this.panel.show(rule ? ['The rule is at ', opener(rule)] : [], actions)
      return this.panel.say(refusal!, 'refused')
    }
    this.panel.show([opener(source.place)], actions)
    if (target.part === 'src') {
      this.panel.say('Drop a file on the picture to replace it.', 'hint')
      this.panel.focus()
    } else {
      this.session = { target, source, typing: startTyping(afresh(target), source, this.panel) }
      this.panel.say(`${this.session.typing.isBox ? 'Ctrl+Enter' : 'Enter'} saves, and Esc gives up.`, 'hint')
    }
    this.panel.avoid(this.session?.typing.field.getRootNode() === document ? this.session.typing.field : target.element)
    const { reach } = await requestEdit({ action: 'reach', ticket: source.ticket })
    if (reach && turn === this.opened) this.panel.showReach(sayReach(reach))
  }

  async send(request: EditRequest): Promise<void> {
    if (this.isSending || (request.action !== 'save' && this.holdsTypedWords())) return
    this.isSending = true
    const { refusal, said = '', goTo, canUndo = false } = await requestEdit(request)
    this.isSending = false
    this.canUndo = canUndo
    this.remember()
    if (refusal) return this.panel.say(refusal, 'refused')
    const element = this.session?.target.element
    this.close()
    this.rest(said)
    if (goTo) location.assign(goTo)
    else if (element instanceof HTMLElement) element.focus({ preventScroll: true })
    else this.panel.focus()
  }

  async replacePicture(target: Target, file: File): Promise<void> {
    if (file.size > LARGEST_PICTURE) return this.panel.say(TOO_LARGE, 'refused')
    const { source, refusal } = await this.sourceOf(target)
    if (!source) return this.panel.say(refusal!, 'refused')
    await this.send({ action: 'picture', ticket: source.ticket, name: file.name, base64: await base64Of(file) })
  }

  private remember(): void {
    sessionStorage.setItem(STORED, this.canUndo ? CAN_UNDO : 'on')
  }

  private sourceOf({ note, part, offset }: Target): Promise<EditAnswer> {
    const words = typeof part === 'number' ? note.texts![part] : undefined
    return requestEdit({ action: 'open', element: note.number, part, words, offset })
  }

  /** A press would move the focus, and the words with it where a label floats, before they are clicked. */
  private hold(event: MouseEvent): void {
    const { target, clientX, clientY } = event
    if (!(target instanceof Element) || !this.notes.has(target) || this.panel.holds(event) || event.button !== 0) return
    if (targetAt(clientX, clientY, target, this.notes)) event.preventDefault()
  }

  private click(event: MouseEvent): void {
    const { target: clicked, clientX: x, clientY: y } = event
    if (!(clicked instanceof Element) || this.panel.holds(event) || clicked.matches(`creasework-inspector, ${OVERLAY}`))
      return
    const isInField = clicked === this.session?.typing.field
    // With Ctrl a link is followed, and what has no words, such as a menu's button, works as ever.
    if (!isInField && (event.ctrlKey || event.metaKey)) return
    if (!isInField && this.notes.size > 0 && !targetAt(x, y, clicked, this.notes) && !this.session) {
      if (!this.notes.has(clicked) && clicked.textContent.trim())
        this.rest("The page's own script has made this.", 'refused')
      return
    }
    event.preventDefault()
    event.stopPropagation()
    if (isInField || this.holdsTypedWords()) return
    this.close()
    void this.learning.then(() => {
      const target = targetAt(x, y, clicked, this.notes)
      return target ? this.open(target) : this.rest(HELP, 'hint')
    })
  }

  private press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, shiftKey, altKey, isComposing } = event
    const [pressed] = event.composedPath()
    const hasControl = ctrlKey || metaKey
    const { session } = this
    const take = (action: () => unknown): void => {
      event.preventDefault()
      event.stopPropagation()
      action()
    }
    if (isComposing || altKey) return
    if (key === 'Escape' && !document.querySelector(OVERLAY)) return take(() => this.giveUp())
    if (session && pressed === session.typing.field) {
      // The page's own shortcuts must not hear what is typed.
      event.stopPropagation()
      if (key === 'Enter' && (hasControl || !(session.typing.isBox || shiftKey))) take(() => this.save(session))
      else if (key === 'Tab' && !shiftKey && !this.panel.holds(event)) take(() => this.panel.focus())
      // In a button or a summary, a space would press that.
      else if (key === ' ' && session.typing.field.closest('button, summary'))
        take(() => document.execCommand('insertText', false, ' '))
    } else if (key.toLowerCase() === 'z' && hasControl && !session && !(pressed as Element).matches('input, textarea'))
      take(() => this.send({ action: 'undo' }))
    else if (
      key === 'Enter' &&
      !hasControl &&
      event.target instanceof Element &&
      event.target.matches(`[${EDITABLE}], a, button, summary`)
    ) {
      const target = firstTargetOf(event.target, this.notes)
      if (target) take(() => this.open(target))
    }
  }

  private drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0]
    if (!file || !(event.target instanceof Element)) return
    event.preventDefault()
    const element = [event.target, ...document.elementsFromPoint(event.clientX, event.clientY)].find(
      (each) => each.localName === 'img',
    )
    void this.learning.then(() => {
      const note = element && this.notes.get(element)
      return note
        ? this.replacePicture({ element, note, part: 'src' }, file)
        : this.panel.say('Drop it on a picture.', 'refused')
    })
  }

  private save({ source, typing }: Session): unknown {
    return typing.value() === source.value
      ? this.giveUp()
      : this.send({ action: 'save', ticket: source.ticket, value: typing.value() })
  }

  private giveUp(): void {
    const element = this.session?.target.element
    this.close()
    this.rest(HELP, 'hint')
    if (element instanceof HTMLElement) element.focus({ preventScroll: true })
  }

  /** Nothing but saving or giving up may end an edit that has changed something. */
  private holdsTypedWords(): boolean {
    const { session } = this
    if (!session || session.typing.value() === session.source.value) return false
    this.panel.say(
      `Save these words first with ${session.typing.isBox ? 'Ctrl+Enter' : 'Enter'}, or give them up with Esc.`,
      'refused',
    )
    session.typing.field.focus()
    return true
  }

  private close(): void {
    const { session } = this
    this.opened++
    this.session = undefined
    session?.typing.close()
    if (session) this.onIdle()
  }

  private rest(text: string, tone?: 'hint' | 'refused'): void {
    const undo = this.canUndo ? [button('Undo', () => this.send({ action: 'undo' }))] : []
    this.panel.show([], [...undo, button('Other side', () => this.panel.changeSides())])
    this.panel.say(text, tone)
  }

  private learn(notes: Map<Element, PageNote>): void {
    this.notes = notes
    markEditable(notes)
  }
}

function ancestorsOf({ parentElement }: Element): Element[] {
  return parentElement ? [parentElement, ...ancestorsOf(parentElement)] : []
}

function sayReach({ count, isComplete }: NonNullable<EditAnswer['reach']>): string {
  if (count === 0) return isComplete ? 'Only this page shows it.' : ''
  return `A change also reaches ${isComplete ? '' : 'at least '}${count} other page${count === 1 ? '' : 's'}.`
}

function base64Of(file: File): Promise<string> {
  const reader = new FileReader()
  reader.readAsDataURL(file)
  return new Promise((resolve) =>
    reader.addEventListener('loadend', () => resolve(String(reader.result).replace(/^[^,]*,?/, ''))),
  )
}
