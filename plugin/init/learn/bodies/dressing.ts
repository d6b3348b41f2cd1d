import type { MockUp } from '../induce/mock-up.js'
import type { Tag } from '../induce/tag.js'

/** What gives one kind of element in a body the markup that the old generator gave it. */
export interface Dressing {
  /** What it is for, in a user's words. */
  about: string
  /** Its sample in the mock-up of the parts. */
  tag?: Tag | undefined
  /** What its rule needs, as code. */
  declarations(mockUp: MockUp): string[]
  rule: string
}
