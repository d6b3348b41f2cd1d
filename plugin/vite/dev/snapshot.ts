import type { Feature, OutputFiles } from '../../pages/feature.js'
import type { Renderer } from '../../pages/renderer.js'
import type { CreaseworkError } from '../../report/error.js'
import type { DevProblems } from './dev-problems.js'

/** The site as its sources stood at one moment. If its views could not run, it has errors and no routes. */
export interface Snapshot {
  renderer: Renderer
  errors: CreaseworkError[]
  /** The warnings and notes so far: those of the views, and of the pages that have been asked for. */
  problems: DevProblems
  /** The files that features have made of the whole site, once they have been asked for. */
  featureFiles: Map<Feature, Promise<OutputFiles>>
}
