import { content, socialCard, transform } from 'creasework'
import card from '../layouts/card.html'

/** The URL of the picture that a link to a page gets when it is shared. */
export const cardOf = (title: string, siteName: string): string =>
  socialCard(
    transform(card, [
      ['h1', content(title)],
      ['.site-name', content(siteName)],
    ]),
  )
