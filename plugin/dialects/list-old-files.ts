import { dirname, join } from 'node:path'
import { realPath } from '../files/paths.js'
import { listPublishable, type Publishable } from '../files/publishable.js'
import type { Project } from '../content/project.js'

/** What a project has beside the folders that Vite knows of. */
const PROJECT_FILE =
  /(?:^|\/)(?:package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?|tsconfig\.json)$|\.before-creasework$/

/** What may be published of an old site's folder, without this project's own and the folders that `skips` is true of. */
export function listOldFiles(folder: string, project: Project, skips: (path: string) => boolean): Publishable {
  const own = new Set([project.root, ...project.ownPaths])
  return listPublishable(folder, {
    project: realPath(project.root),
    skips(path, isFolder) {
      const whole = join(folder, path)
      if (isFolder) return own.has(whole) || skips(path)
      return (own.has(whole) || PROJECT_FILE.test(path)) && dirname(whole) === project.root
    },
  })
}
