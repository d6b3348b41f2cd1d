import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { CreaseworkError, throwAll, usageError } from '../../report/error.js'
import type { Severities, Strictness } from '../../report/problems.js'

/** One of `count` shares of a site's pages, counted from 1. */
export interface Shard {
  index: number
  count: number
}

/** What a shard leaves for `merge`, beside its pages. Features add fields of their own. */
export interface ShardRecord extends Shard {
  format: typeof FORMAT
  /** A hash of each source that the shard read, and of the list of all pages. */
  sources: Record<string, string>
  /** Those of the plugin's options that `merge` goes by. */
  options: { strict?: Strictness; severities?: Severities | undefined }
  /** The files that the shard wrote, and those of them that are pages. */
  files: string[]
  pages: string[]
}

/** The version of the record's form. */
export const FORMAT = 1

/** The record's name. It is no dotfile, since CI systems leave those out of their artifacts. */
export const RECORD = 'creasework-shard.json'

/** Reads `2/4`. */
export function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? []
  if (index && count && index <= count) return { index, count }
  throw usageError(`A shard is written i/n, with i from 1 to n, as in 2/4; not "${text}"`)
}

/** Whether a page is a shard's. It goes by the page's path alone, so adding a page moves no other. */
export function isInShard(path: string, { index, count }: Shard): boolean {
  return createHash('sha256').update(path).digest().readUInt32BE() % count === index - 1
}

/** The records of some folders, if together they are one whole site. */
export function readShards(folders: readonly string[]): ShardRecord[] {
  const records = folders.map(readRecord)
  const { count } = records[0]!
  const errors: string[] = []
  const sources = new Map<string, [hash: string, folder: string]>()
  records.forEach((record, position) => {
    const folder = folders[position]!
    const first = records.findIndex(({ index }) => index === record.index)
    if (record.count !== count)
      errors.push(`${folder} is a shard of ${record.count}, and ${folders[0]} is one of ${count}`)
    else if (first < position)
      errors.push(`Shard ${record.index}/${count} is repeated: ${folders[first]} and ${folder}`)
    const differing = Object.entries(record.sources).find(([name, hash]) => (sources.get(name)?.[0] ?? hash) !== hash)
    if (differing)
      errors.push(
        `${folder} and ${sources.get(differing[0])![1]} were built from different sources: ${differing[0]} differs`,
      )
    for (const [name, hash] of Object.entries(record.sources)) if (!sources.has(name)) sources.set(name, [hash, folder])
  })
  for (let index = 1; index <= count; index++)
    if (!records.some((record) => record.index === index)) errors.push(`Shard ${index}/${count} is missing`)
  throwAll(errors.map((reason) => new CreaseworkError(reason, { at: null, code: 'shard' })))
  return records
}

function readRecord(folder: string): ShardRecord {
  const file = join(folder, RECORD)
  const refuse = (reason: string): never => {
    throw new CreaseworkError(reason, {
      at: null,
      hint: 'Build it with `creasework build --shard i/n`.',
      code: 'shard',
    })
  }
  if (!existsSync(file)) refuse(`${folder} is not a shard: it has no ${RECORD}`)
  let record: ShardRecord | undefined
  try {
    record = JSON.parse(readFileSync(file, 'utf8')) as ShardRecord
  } catch {
    refuse(`${file} is damaged`)
  }
  if (record?.format !== FORMAT) return refuse(`${folder} was built by another version of Creasework`)
  const lost = record.files.find((path) => /(?:^|[/\\])\.\.(?:[/\\]|$)/.test(path) || !existsSync(join(folder, path)))
  return lost ? refuse(`The shard in ${folder} is incomplete: it lacks ${lost}`) : record
}
