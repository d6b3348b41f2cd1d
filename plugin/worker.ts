import type { PreparedBody } from './body/prepared-body.js'
import { prepareWith, type BodyTask } from './output/threads/worker-tasks.js'

export { stagePagesWhenFree } from './output/threads/worker-tasks.js'

/** Prepares bodies in a thread. Only Hugo's syntax has a recipe: the others need the whole site, or read other files. */
export function prepareBodies(task: BodyTask): Promise<(PreparedBody | undefined)[]> {
  return prepareWith(task, async (recipe) => (await import('./dialects/hugo/syntax.js')).hugoSyntax(JSON.parse(recipe)))
}
