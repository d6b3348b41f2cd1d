import { lstatSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { listFiles } from '../../../../output/folder/list-files.js'
import type { GivenContent } from '../../content/read-content.js'

/** What an old site's templates say, where its pages would fit several rules. */
export interface Habits {
  /** Whether a day beside a month's name has two digits. */
  padsDays: boolean
  /** The words a minute that it reckons with, and how it rounds. */
  speeds: (readonly [speed: number, round: string])[]
}

const TEMPLATE = /\.(?:html|njk|liquid|ejs|pug|toml|ya?ml)$|eleventy[\w.]*js$|filters?(?:\/\w+)?\.[cm]?js$/
const NO_SOURCE = /(?:^|\/)(?:node_modules|\.git|vendor|public|_site|dist)$/
/** Hugo's, and other usual ones. */
const USUAL_SPEEDS = [213, 200, 200, 180].map((speed, rank) => [speed, rank < 2 ? 'ceil' : 'floor'] as const)
const LARGEST = 100_000
/** In the patterns of strftime, Go, Luxon and Moment. */
const PADDED =
  /%d,? %[bB]|%[bB],? %d|\b02,? Jan|Jan\w* 02|\b(?:dd|DD),? [LM]{3}|[LM]{3} (?:dd|DD)\b|date_to_(?:long_)?string/g
const UNPADDED = /%(?:-d|e),? %[bB]|%[bB],? %(?:-d|e)|\b2,? Jan|Jan\w* 2,|\b[dD],? [LM]{3}|[LM]{3} [dD]\b/g
const SPEED = /^(?=.*(?:word|wpm)).*?(?:divided_by:|\bdiv\b.*?|\s\/|(?:minute|wpm)\w*\s*[=:])\s*([1-4]\d[05])\b.*$/gim

/** Looks for them beside some content. No template is translated, and each rule must still fit every old page. */
export function habitsOf(content: GivenContent | undefined): Habits {
  const root = content && (content.oldSite?.root ?? (content.dialect ? content.folder : dirname(content.folder)))
  const files = root ? listFiles(root, (path) => NO_SOURCE.test(path)).filter((path) => TEMPLATE.test(path)) : []
  const isSmall = (file: string): boolean => lstatSync(file).isFile() && lstatSync(file).size < LARGEST
  const text = files.flatMap((path) => (isSmall(join(root!, path)) ? readFileSync(join(root!, path)) : [])).join('\n')
  const [padded, unpadded] = [PADDED, UNPADDED].map((pattern) => text.match(pattern)?.length ?? 0)
  // Liquid and Go drop the rest when they divide whole numbers.
  const roundOf = (line: string): string => /ceil|round/.exec(line.toLowerCase())?.[0] ?? 'floor'
  const speeds = Array.from(text.matchAll(SPEED), ([line, speed]) => [Number(speed), roundOf(line)] as const)
  return { padsDays: padded! > unpadded!, speeds: speeds[0] ? speeds : USUAL_SPEEDS }
}
