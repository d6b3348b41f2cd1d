import { currentHost } from '../../report/host.js'
import {
  compareMatches,
  elementsMatching,
  versionsOfPart,
  type Versions,
} from '../../select/changes/compare-matches.js'
import { selectorForHeirs } from '../../select/changes/selector-for-heirs.js'
import { inMockUps, versionsOfMockUp } from '../../select/changes/versions.js'
import type { Region } from '../../select/region.js'
import type { Query } from '../../select/selector.js'
import { showElement, showPlace, showSpot } from '../../select/show-spot.js'

/** What has become of the elements that a selector matched, in the last version of its mock-up in which it did. */
export function hintFromHistory(query: Query, region: Region): string | undefined {
  const [own, other] = inMockUps(region)
  if (!own || other) return undefined
  for (const earlier of currentHost().earlierLayouts(own.file)) {
    const versions = versionsOfPart(own.part, versionsOfMockUp(earlier, own.tree))
    if (versions && elementsMatching(query, versions.old).length > 0) return hintFor(query, versions)
  }
  return undefined
}

function hintFor(query: Query, versions: Versions): string {
  const before = elementsMatching(query, versions.old)
  const { lost } = compareMatches(before, [], versions)
  const [first] = lost
  if (!first) return `The element that it matched, ${showElement(before[0]!.node)}, is gone. `
  const selector = selectorForHeirs(query, lost, versions)
  if (selector)
    return `Did you mean \`${selector}\` (${showPlace(first.heir)})? That is what its element is called now. `
  const candidates = new Set(lost.flatMap(({ heir, candidates }) => candidates ?? heir))
  return `What it matched may have become:${Array.from(candidates, (spot) => `\n  ${showSpot(spot)}`).join('')}\n`
}
