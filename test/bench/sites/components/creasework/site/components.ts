import { content, setAttr, template, type Use } from 'creasework'
import parts from '../layouts/parts.html'

export const components = {
  card: template(parts, '.card', ({ attrs, children }: Use) => [
    ['.card-title', content(attrs.title)],
    ['.card-text', content(children)],
  ]),
  button: template(parts, '.button', ({ attrs, children }: Use) => [
    ['a', setAttr('href', attrs.href), content(children)],
  ]),
  key: template(parts, '.key', ({ children }: Use) => [['kbd', content(children)]]),
}
