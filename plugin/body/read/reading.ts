import type { Places } from './places.js'

/** Some HTML to make a body's tree of. */
export interface Reading {
  html: string
  /** Where its nodes were written, if that is known. */
  places?: Pick<Places, 'at' | 'spans'> | undefined
  /** For a comment that is followed by what was rendered apart: that. */
  after?: ((comment: string) => Reading | undefined) | undefined
}
