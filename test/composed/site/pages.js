import { content, keep, readLayout, repeat, template } from 'creasework'

const [shell, columns, panels] = ['shell', 'columns', 'panels'].map((name) => readLayout(`layouts/${name}.html`))

const page = template(shell, (title, main) => [
  ['title', content(title)],
  ['main', content(main)],
])
const threeColumns = template(columns, (left = keep, right = keep) => [
  ['#left', content(left)],
  ['#right', content(right)],
])
const listed = (items) => [
  ['.count', content(items.length)],
  ['li', repeat(items, (item) => [[':scope', content(item)]])],
]
const [birds, boxes, stars] = ['#birds', '#boxes', '#stars'].map((selector) => template(panels, selector, listed))

export const a = () => page('A', threeColumns())
export const b = () => page('B', threeColumns(birds(['Crane', 'Swan']), boxes(['Masu'])))
export function c(order) {
  const sides = [birds(['Crane', 'Swan']), stars([])]
  return page('C', threeColumns(...(order === 'reverse' ? sides.toReversed() : sides)))
}
