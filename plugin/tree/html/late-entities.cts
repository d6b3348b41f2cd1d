type Entities = typeof import('entities/decode')
type Decoder = InstanceType<Entities['HtmlEntityDecoder']>

const load = (): Entities => require('entities/decode')

/** A decoder that is made when the first character reference is met. */
class HtmlEntityDecoder implements Pick<Decoder, 'startEntity' | 'write' | 'end'> {
  private readonly settings: ConstructorParameters<Entities['HtmlEntityDecoder']>
  private decoder: Decoder | undefined

  constructor(...settings: HtmlEntityDecoder['settings']) {
    this.settings = settings
  }

  startEntity(...mode: Parameters<Decoder['startEntity']>): void {
    this.decoder ??= new (load().HtmlEntityDecoder)(...this.settings)
    this.decoder.startEntity(...mode)
  }

  write(text: string, offset: number): number {
    return this.decoder!.write(text, offset)
  }

  end(): number {
    return this.decoder!.end()
  }
}

/**
 * What parse5 is given for `entities/decode`, which unpacks its tables as it loads. Each thread would pay for that,
 * though most of them meet no reference.
 */
export = {
  HtmlEntityDecoder,
  get DecodingMode(): Entities['DecodingMode'] {
    return load().DecodingMode
  },
}
