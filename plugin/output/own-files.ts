import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * Keeps the list of the files that we wrote to a folder which others write to as well, a path a line. Until `settle` is
 * called it has both the old files and the new, so a build that is killed forgets none.
 */
export function recordOwnFiles(
  cacheFolder: string,
  live: string,
  now: readonly string[],
): { before: ReadonlySet<string>; settle(): void } {
  const record = join(cacheFolder, 'written', createHash('sha256').update(live).digest('hex'))
  const before = new Set(existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [])
  const save = (paths: Iterable<string>): void => {
    mkdirSync(dirname(record), { recursive: true })
    writeFileSync(`${record}-new`, [...paths].join('\n'))
    renameSync(`${record}-new`, record)
  }
  save(new Set([...before, ...now]))
  return { before, settle: () => save(now) }
}
