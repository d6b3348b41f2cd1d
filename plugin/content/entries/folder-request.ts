import type { Project } from '../project.js'

/** Which folder a collection is to read, and how. */
export interface FolderRequest {
  /** An absolute path. */
  folder: string
  project: Project
  encoding: string | undefined
  timeZone: string | undefined
  /** Whether the collection has a `url` function. */
  hasUrlOption: boolean
  /** Those that the collection was given, if any. */
  componentNames: readonly string[] | undefined
}
