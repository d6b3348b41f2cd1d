import { Parser, TypeGuards } from 'liquidjs'
import type { Context, Emitter, Liquid, TagToken, Template, TopLevelToken } from 'liquidjs'

type Parsed = ReturnType<Parser['parseToken']>

/** What a parser's templates turn to as they are rendered. */
interface Hooks {
  /** `body` is what the tag holds up to its end tag, if it has one. */
  renderTag(token: TagToken, body: Template[] | undefined, context: Context): string
  /** Runs one template, and deals with its failure. */
  guard(token: Template['token'], emitter: Emitter, render: () => unknown): unknown
}

/** A parser to which no tag is unknown. One is a pair if an end tag of its name follows. */
export class SiteParser extends Parser {
  constructor(
    private readonly engine: Liquid,
    private readonly hooks: Hooks,
  ) {
    super(engine)
  }

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): Parsed {
    const isOurs = TypeGuards.isTagToken(token) && !this.engine.tags[token.name]
    const template: Template = isOurs ? this.parseOwnTag(token, rest) : super.parseToken(token, rest)
    const render = template.render.bind(template)
    template.render = (context, emitter) => this.hooks.guard(token, emitter, () => render(context, emitter))
    return template as Parsed
  }

  private parseOwnTag(token: TagToken, rest: TopLevelToken[]): Template {
    let depth = 1
    const end = rest.findIndex((each) => {
      if (TypeGuards.isTagToken(each))
        depth += Number(each.name === token.name) - Number(each.name === `end${token.name}`)
      return depth === 0
    })
    const held = rest.splice(0, end + 1)
    const body = end < 0 ? undefined : this.parseTokens(held.slice(0, -1))
    return { token, render: (context) => this.hooks.renderTag(token, body, context) }
  }
}
