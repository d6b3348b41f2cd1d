import { html, Parser, TokenizerMode, type DefaultTreeAdapterMap, type Token, type Tokenizer } from 'parse5'
import { MAX_DEPTH } from '../../report/limits.js'
import { HtmlTokenizer } from './tokenizer.js'

type Base = Parser<DefaultTreeAdapterMap>

const { TAG_ID } = html
/**
 * Browsers now keep any markup in a `<select>`, such as an option's icon, and parse5 still drops it. They read the
 * element much as they do an `<applet>`, so that is what parse5 is told it is.
 */
const SELECT = TAG_ID.APPLET

/** parse5's parser, with what we need beyond it. Its class is no stable API, so package.json names it exactly. */
export class HtmlParser extends Parser<DefaultTreeAdapterMap> {
  /** Whether it met an `<html>` or a `<body>`, which a fragment drops along with their attributes. */
  hasMetDocumentTag = false
  override tokenizer: Tokenizer = new HtmlTokenizer(this.options, this)
  /** A frameset and a group of columns keep white space, and drop all other text. */
  takesTextWhole = true
  private hasMetSelect = false

  /** Whether the innermost open element is SVG's or MathML's. */
  get isInForeignElement(): boolean {
    return this.currentNotInHTML
  }

  /** Is shown each tag before it takes effect. */
  onTag: ((token: Token.TagToken, isStart: boolean) => void) | undefined

  /** Whether nothing is open, so that whatever came next would be read just as it would by itself. */
  get isAtRest(): boolean {
    const { tokenizer, openElements, activeFormattingElements, formElement } = this
    // The one element is the root that the parser makes for a fragment.
    const isClosed = openElements.stackTop === 0 && activeFormattingElements.newest === null && !formElement
    return isClosed && tokenizer.state === TokenizerMode.DATA && !(tokenizer as HtmlTokenizer).hasPendingText
  }

  override onStartTag(token: Token.TagToken): void {
    this.onTag?.(token, true)
    const { openElements: open } = this
    const { tagID } = token
    if (tagID === TAG_ID.FRAMESET || tagID === TAG_ID.COL) this.takesTextWhole = false
    if (this.shouldProcessStartTagTokenInForeignContent(token)) return super.onStartTag(token)
    if (tagID === TAG_ID.HTML || tagID === TAG_ID.BODY) this.hasMetDocumentTag ||= open.tmplCount === 0
    if (this.isInSelect()) {
      if (tagID === TAG_ID.OPTION) open.generateImpliedEndTagsWithExclusion(TAG_ID.OPTGROUP)
      else if (tagID === TAG_ID.OPTGROUP || tagID === TAG_ID.HR) open.generateImpliedEndTags()
      else if (tagID === TAG_ID.SELECT || tagID === TAG_ID.INPUT) {
        open.popUntilTagNamePopped(SELECT)
        if (tagID === TAG_ID.SELECT) return
      }
    }
    if (tagID === TAG_ID.SELECT) {
      this.hasMetSelect = true
      token.tagID = SELECT
    }
    super.onStartTag(token)
    // Unlike an applet, it lets a `<b>` that was left open in it go on after it.
    if (tagID === TAG_ID.SELECT && open.currentTagId === SELECT) this.activeFormattingElements.clearToLastMarker()
  }

  override onEndTag(token: Token.TagToken): void {
    this.onTag?.(token, false)
    const endsSelect = token.tagID === TAG_ID.SELECT && this.isInSelect()
    if (endsSelect) {
      // Ending an applet takes a marker away.
      this.activeFormattingElements.insertMarker()
      token.tagID = SELECT
    }
    super.onEndTag(token)
  }

  /** Field by field: parse5's own spreads the location, which is slow. */
  override _attachElementToTree(...[element, location, place]: Parameters<Base['_attachElementToTree']>): void {
    super._attachElementToTree(element, null, place)
    if (!location) return
    const { startLine, startCol, startOffset, endLine, endCol, endOffset } = location
    element.sourceCodeLocation = {
      startLine,
      startCol,
      startOffset,
      endLine,
      endCol,
      endOffset,
      startTag: location,
      endTag: undefined,
    }
  }

  /** The parser's time grows with the square of the depth, so it stops as soon as the input is hopeless. */
  override onItemPush(node: DefaultTreeAdapterMap['parentNode'], tagID: number, isTop: boolean): void {
    if (this.openElements.stackTop > MAX_DEPTH + 1) throw new RangeError('Too deep')
    super.onItemPush(node, tagID, isTop)
  }

  private isInSelect(): boolean {
    const { openElements: open } = this
    if (!this.hasMetSelect || !open.hasInScope(SELECT)) return false
    return open.items[open.tagIDs.lastIndexOf(SELECT, open.stackTop)]?.nodeName === 'select'
  }
}
