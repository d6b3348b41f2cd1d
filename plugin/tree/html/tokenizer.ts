import { Token, Tokenizer, TokenizerMode, type TokenHandler, type TokenizerOptions } from 'parse5'

/** What may follow without changing the tokenizer's state or line. */
const REST = {
  ofText: /[^<&\n\r\0\uD800-\uDFFF]*/y,
  ofSpace: /[ \t]*/y,
  ofComment: /[^<\n\r\0\uD800-\uDFFF-]*/y,
  ofValue: /[^"&\n\r\0\uD800-\uDFFF]*/y,
}
const [SPACE, FIRST_SURROGATE] = [0x20, 0xd800]

/** What the tokenizer asks of its parser. */
interface Handler extends TokenHandler {
  readonly isInForeignElement: boolean
  /** Whether white space that follows other text is treated as that text is. */
  readonly takesTextWhole: boolean
}

/**
 * parse5's tokenizer, which takes a character at a time and makes a token of each word. This one takes the rest of a
 * line of text, comment or value at once, which is most of its work on a post's raw HTML.
 */
export class HtmlTokenizer extends Tokenizer {
  constructor(
    options: TokenizerOptions,
    private readonly parser: Handler,
  ) {
    super(options, parser)
  }

  /** Whether it has read text that its parser has not been given yet. */
  get hasPendingText(): boolean {
    return this.currentCharacterToken !== null
  }

  /** A browser reads `<![CDATA[` in any element of SVG or MathML, and parse5 not in those that hold HTML, such as `<desc>`. */
  protected override _stateMarkupDeclarationOpen(character: number): void {
    const { inForeignNode } = this
    this.inForeignNode = this.parser.isInForeignElement
    super._stateMarkupDeclarationOpen(character)
    this.inForeignNode = inForeignNode
  }

  protected override _stateData(character: number): void {
    super._stateData(character)
    const type = this.state === TokenizerMode.DATA ? this.currentCharacterToken?.type : undefined
    if (type === Token.TokenType.WHITESPACE_CHARACTER) this.takeRest(character, REST.ofSpace)
    else if (type === Token.TokenType.CHARACTER && this.parser.takesTextWhole) this.takeRest(character, REST.ofText)
  }

  protected override _stateComment(character: number): void {
    const { state } = this
    super._stateComment(character)
    if (this.state === state) this.takeRest(character, REST.ofComment)
  }

  protected override _stateAttributeValueDoubleQuoted(character: number): void {
    const { state } = this
    super._stateAttributeValueDoubleQuoted(character)
    if (this.state === state) this.takeRest(character, REST.ofValue)
  }

  /** Nothing asks where an attribute stands. */
  protected override _createAttr(first: string): void {
    super._createAttr(first)
    this['currentAttrLocation'] = null
  }

  private takeRest(character: number, rest: RegExp): void {
    const { preprocessor } = this
    if (character < SPACE || character >= FIRST_SURROGATE || this.runEnd !== preprocessor.pos + 1) return
    rest.lastIndex = this.runEnd
    rest.test(preprocessor.html)
    this.runEnd = rest.lastIndex
    preprocessor.pos = this.runEnd - 1
  }
}
