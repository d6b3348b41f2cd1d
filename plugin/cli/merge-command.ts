import { resolve } from 'node:path'
import { currentProject, pathWithin } from '../content/project.js'
import { mergeShards } from '../output/merge-shards.js'
import { Problems } from '../pages/problems.js'
import { failure, showProblems, summary } from '../vite/report.js'

/** Joins shards into one site. */
export async function merge(folders: string[], out: string): Promise<void> {
  const problems = new Problems()
  const { root, cacheFolder } = currentProject()
  const folder = resolve(out)
  const onWait = (): void => console.log('Waiting for another build of this folder to end.')
  const { pages, isPublished, strict } = await mergeShards(
    folders,
    { folder, cacheFolder, onWait, sparesOthers: pathWithin(root, folder) === undefined },
    problems,
  )
  if (!isPublished) throw failure(problems.all, strict)
  if (problems.all.length > 0) console.warn(`${showProblems(problems.all)}\n`)
  console.log(summary('Merged', pages, problems.all, performance.now()))
}
