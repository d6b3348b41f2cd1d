import { resolve } from 'node:path'
import { currentProject } from '../content/project.js'
import { explainSystemError } from '../output/folder/system-error.js'
import { mergeShards } from '../output/shards/merge-shards.js'
import { Problems } from '../report/problems.js'
import { failure, showProblems, summary } from '../vite/terminal.js'

/** Joins shards into one site. */
export async function merge(folders: string[], out: string): Promise<void> {
  const problems = new Problems()
  const { root, cacheFolder } = currentProject()
  const folder = resolve(out)
  const { pages, isPublished, strict } = await mergeShards(
    folders,
    { folder, root, cacheFolder, onWait: console.log },
    problems,
  ).catch((thrown: unknown) => Promise.reject(explainSystemError(thrown, folder)))
  if (!isPublished) throw failure(problems.all, strict)
  if (problems.all.length > 0) console.warn(`${showProblems(problems.all)}\n`)
  console.log(summary('Merged', pages, problems.all, performance.now()))
}
