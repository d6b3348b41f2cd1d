import { posix } from 'node:path'
import { usageError } from '../../../../report/error.js'
import { best } from '../../../../tree/counting.js'
import { hintsOf, partsIn, trailOf, wordsIn, type Part } from '../../theme/parts.js'
import type { MockUp, Theme } from '../../theme/theme.js'
import { findArticle, type Article } from './article.js'
import { commentsIn, isArticle } from './landmarks.js'
import { findPager } from './pager.js'
import { READ_MORE } from './phrases.js'
import { findRows, isAside, isDateline, ownLinksOf, type Clues, type Teaser } from './teasers.js'

/** Which of a theme's mock-ups serve for what. */
export interface Choice {
  post: MockUp
  article: Article
  list: MockUp | undefined
  /** The mock-ups that show only samples, and get no page. */
  samples: ReadonlySet<MockUp>
  clues: Clues
  teasers: ReadonlyMap<MockUp, Teaser[][]>
  /** The choices that could have gone another way. */
  doubts: string[]
}

const POST_NAME = /\b(?:post|single|article|entry|story|(?:blog|news) (?:details?|item|page|inner))\b/
const LIST_NAME = /\b(?:blog|posts|articles|news|journal|archives?|categor(?:y|ies)|tags?|author|grid|list|masonry)\b/
const PLAIN_NAME = /\b(?:generic|page|sidebar|about|text|default|content|inner)\b/
const OTHER_NAME =
  /\b(?:404|contact|elements|styles?|faq|login|pricing|portfolio|projects?|products?|services?|work|team|teacher|notice|shop|event|course)\b/

/** Finds the mock-ups for a post and for a list. A theme with no page that could show a post is an error. */
export function chooseMockUps(theme: Theme, folder: string): Choice {
  const doubts: string[] = []
  const pick = (what: string, scores: Map<MockUp, number>): MockUp | undefined => {
    const top = Math.max(...scores.values())
    const [chosen, ...equals] = [...scores.keys()].filter((each) => scores.get(each) === top)
    const names = equals.slice(0, 5).map(({ path }) => path)
    if (names[0]) doubts.push(`${chosen!.path} shows ${what}; ${names.join(' or ')} would do as well.`)
    return chosen
  }
  const rowsIn = (clues: Clues): Map<MockUp, Teaser[][]> =>
    new Map(theme.mockUps.map((each) => [each, findRows(each, clues, commentsIn(each.page))]))

  const named = theme.mockUps.filter((each) => POST_NAME.test(nameOf(each)) && !OTHER_NAME.test(nameOf(each)))
  const rows = rowsIn({ theme, posts: new Set(named), titles: new Set() })
  const [titles, targets] = [new Set<string>(), new Set<MockUp | undefined>()]
  for (const [from, found] of rows)
    for (const teaser of found.filter((row) => row.length > 1 || from.url === '/').flat()) {
      titles.add(wordsIn(teaser.title).toLowerCase())
      for (const link of ownLinksOf(teaser).flat()) targets.add(theme.targetOf(link, from))
    }

  const articles = new Map<MockUp, Article>()
  const scores = new Map<MockUp, number>()
  for (const mockUp of theme.mockUps) {
    const cards = rows.get(mockUp)!.flatMap((row) => (row.length > 1 ? row.map(({ card }) => card) : []))
    const article = findArticle(mockUp.page, [...cards, ...commentsIn(mockUp.page)], titles)
    const score = article && postScore(mockUp, article, targets.has(mockUp), cards.length, theme.mockUps.length === 1)
    if (article) articles.set(mockUp, article)
    if (score) scores.set(mockUp, score)
  }
  const posts = [...scores.keys()].filter((each) => scores.get(each)! >= 3)
  const clues = { theme, posts: new Set([...posts, ...named]), titles }
  const teasers = rowsIn(clues)
  const listScores = new Map<MockUp, number>()
  for (const [each, found] of teasers)
    if (!clues.posts.has(each) && mainRowOf(found) && !OTHER_NAME.test(nameOf(each)) && !/\babout\b/.test(nameOf(each)))
      listScores.set(each, listScore(each, mainRowOf(found)!))
  const list = pick('the lists', listScores)

  scores.delete(list!)
  const post = pick('a post', scores) ?? list
  const article = post === list ? list && wholeTeaser(rows.get(list)!, titles) : articles.get(post!)
  if (!post || !article) throw noPost(folder, theme)
  if (post === list) doubts.push(`No mock-up is for one post, so a post is shown as the first one in ${post.path} is.`)
  else if (!posts.includes(post)) doubts.push(`No mock-up is plainly a post's, so ${post.path} stands in for one.`)
  // An "About" page that lends its design is still a page of the site.
  if (post !== list && !/\babout\b/.test(nameOf(post))) posts.push(post)
  const isSample = (each: MockUp): boolean => isListName(each) || /\b(?:index|home|page|search)\b/.test(nameOf(each))
  const lists = [...listScores.keys()].filter((each) => each !== list && each.url !== '/' && isSample(each))
  return { post, article, list, samples: new Set([...posts, ...named, ...lists]), clues, teasers, doubts }
}

/** The row that is a page's list: the fullest that is in no sidebar and no slider. */
export function mainRowOf(rows: readonly Teaser[][]): Teaser[] | undefined {
  const central = rows.filter((row) => !isAside(row))
  return best(central, (row) => {
    const slides = trailOf(row[0]!.card).some((each) => /carousel|slide|swiper|featured|popular/.test(hintsOf(each)))
    const size = row.slice(0, 6).reduce((sum, { card }) => sum + 100 + Math.min(wordsIn(card).length, 250), 0)
    return slides ? size / 10 : size
  })
}

function nameOf({ path }: MockUp): string {
  const name = posix.basename(path.replace(/(?:\/index)?\.html?$/i, '')).toLowerCase()
  return name.replace(/(?<=blog|single)(?=[a-z]{4})|[^a-z\d]+|(?<=[a-z])(?=\d)/g, ' ')
}

function isListName(mockUp: MockUp): boolean {
  return LIST_NAME.test(nameOf(mockUp)) && !POST_NAME.test(nameOf(mockUp))
}

/** From 3 up, a mock-up is a sample post. Below that, it could stand in for one. */
function postScore(mockUp: MockUp, article: Article, isLinked: boolean, cards: number, isAlone: boolean): number {
  const name = nameOf(mockUp)
  const { title, container, body, length } = article
  const isNear = ({ order }: Part): boolean => order < (body[0] ?? container).order && order > title.order - 12
  const isDated = partsIn(mockUp.page).filter(isNear).some(isDateline)
  const isMarked = trailOf(container).some(isArticle)
  if (mockUp.url === '/') return Number(isAlone && isDated && isMarked && cards === 0 && length > 200)
  const isNamed = POST_NAME.test(name)
  if (OTHER_NAME.test(name) || (!isNamed && isListName(mockUp) && cards > 1)) return 0
  const isOfSite = /\b(?:about|privacy|terms|legal|imprint|policy|resume|cv|now)\b/.test(name)
  if (isOfSite) return /about/.test(name) && length > 200 ? 0.5 : 0
  if (!isNamed && !isLinked && !(isDated && isMarked)) return length > 200 ? 1 + Number(PLAIN_NAME.test(name)) : 0
  const isOdd = /\b(?:video|audio|gallery|quote|link|image|slider|vue|multi\w*)\b/.test(name)
  const isUsual = /^(?:blog |single )?(?:post|single|article)$|standard/.test(name)
  return 3 + 2 * Number(isNamed) + 2 * Number(isLinked) + Number(isDated) + Number(isUsual) + (isOdd ? 0 : 2)
}

function listScore(mockUp: MockUp, row: Teaser[]): number {
  const name = nameOf(mockUp)
  const cards = row.map(({ card }) => card)
  const pager = findPager(mockUp.page, cards[0]!, cards)
  const isBlog = isListName(mockUp) && !/categor|tag|author|archive/.test(name)
  return 1 + (pager ? 3 : 0) + (isBlog ? 2.5 : 0) + (name === 'blog' ? 0.5 : 0) + (mockUp.url === '/' ? 2 : 0)
}

/** A list that shows its posts in full has the design for one. */
function wholeTeaser(rows: Teaser[][], titles: ReadonlySet<string>): Article | undefined {
  const { card } = mainRowOf(rows)?.[0] ?? {}
  if (!card || partsIn(card, 'a').some((link) => READ_MORE.test(wordsIn(link)))) return undefined
  const article = findArticle(card, [], titles)
  return article && article.length > 200 ? article : undefined
}

function noPost(folder: string, { mockUps }: Theme): Error {
  const hint =
    `Add a post.html to it: copy ${mockUps[0]?.path ?? 'a page'}, and put in an <article> with a heading, a date and a ` +
    'few paragraphs. Or leave out --from to use a starter, or leave out --content to take the theme as it is.'
  return usageError(`The theme ${folder} has no page that could show a post`, hint)
}
