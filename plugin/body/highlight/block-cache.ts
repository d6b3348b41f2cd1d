import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'

/** Nothing is ever taken out, so the cache starts afresh past these sizes. 10,000 blocks take about 40 MB and 0.5 MB. */
const MOST_BYTES = { data: 2 ** 29, index: 2 ** 24 }
const INDEX_LINE = /^([\w-]+) (\d{1,15}) (\d{1,15}) (\d{1,10})$/gm

interface Place {
  offset: number
  length: number
  checksum: number
}

/**
 * Texts by key, in two files that only grow: the texts, and an index with a line for each. A file for each text would
 * be slow, and all texts at once would not fit in memory. There is no lock. A checksum ties each text to its key, so
 * whatever becomes of the files, the worst outcome is a miss.
 */
export class BlockCache {
  private files: { data: number; index: number } | 'unusable' | undefined
  private readonly places = new Map<string, Place>()
  private indexBytesRead = 0

  constructor(private readonly folder: string) {}

  /** The text for a key of letters, digits, `-` and `_`. */
  get(key: string): string | undefined {
    return this.attempt(({ data, index }) => {
      const known = this.read(data, key)
      // Another thread or build may have added it since.
      return known ?? (this.readNewLines(index) ? this.read(data, key) : undefined)
    })
  }

  /** Stores texts by their keys. */
  add(texts: readonly (readonly [key: string, text: string])[]): void {
    this.attempt(({ data, index }) => {
      const parts = texts.map(([, text]) => Buffer.from(text))
      let offset = append(data, Buffer.concat(parts))
      if (offset === undefined) return
      // The first newline ends a line that a killed build left unfinished.
      let lines = '\n'
      for (const [position, [key]] of texts.entries()) {
        const bytes = parts[position]!
        lines += `${key} ${offset} ${bytes.length} ${checksumOf(key, bytes)}\n`
        offset += bytes.length
      }
      appendFileSync(index, lines)
    })
  }

  /** Closes the files, until they are next needed. */
  close(): void {
    if (typeof this.files === 'object') for (const file of Object.values(this.files)) closeSync(file)
    this.files = undefined
    this.places.clear()
    this.indexBytesRead = 0
  }

  private read(data: number, key: string): string | undefined {
    const place = this.places.get(key)
    if (!place || place.length > MOST_BYTES.data) return undefined
    const bytes = readBytes(data, place.offset, place.length)
    return checksumOf(key, bytes) === place.checksum ? bytes.toString() : undefined
  }

  private readNewLines(index: number): boolean {
    const { size } = fstatSync(index)
    if (size === this.indexBytesRead) return false
    if (size < this.indexBytesRead) this.indexBytesRead = 0
    const added = readBytes(index, this.indexBytesRead, size - this.indexBytesRead)
    const whole = added.toString('latin1', 0, added.lastIndexOf('\n') + 1)
    this.indexBytesRead += whole.length
    for (const [, key, offset, length, checksum] of whole.matchAll(INDEX_LINE)) {
      this.places.set(key!, { offset: Number(offset), length: Number(length), checksum: Number(checksum) })
    }
    return true
  }

  /** A disk that is full or read-only costs time, and nothing else. */
  private attempt<Result>(use: (files: { data: number; index: number }) => Result): Result | undefined {
    try {
      if (!this.files) {
        this.files = 'unusable'
        this.files = openFiles(this.folder)
      }
      return this.files === 'unusable' ? undefined : use(this.files)
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error
      return undefined
    }
  }
}

function openFiles(folder: string): { data: number; index: number } {
  const [data, index] = [join(folder, 'data'), join(folder, 'index')]
  const open = (flags: string): { data: number; index: number } => {
    const first = openSync(data, flags)
    try {
      return { data: first, index: openSync(index, flags) }
    } catch (error) {
      closeSync(first)
      throw error
    }
  }
  const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0
  try {
    mkdirSync(folder, { recursive: true })
    if (sizeOf(data) > MOST_BYTES.data || sizeOf(index) > MOST_BYTES.index)
      for (const file of [index, data]) rmSync(file, { force: true })
    return open('a+')
  } catch {
    return open('r')
  }
}

/** Adds bytes to a file, and gives their offset. Others may be adding theirs at the same moment. */
function append(file: number, bytes: Buffer): number | undefined {
  const before = fstatSync(file).size
  appendFileSync(file, bytes)
  const growth = fstatSync(file).size - before
  if (growth === bytes.length) return before
  const found = readBytes(file, before, Math.max(growth, 0)).indexOf(bytes)
  return found < 0 ? undefined : before + found
}

function readBytes(file: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  return bytes.subarray(0, readSync(file, bytes, 0, length, offset))
}

function checksumOf(key: string, bytes: Buffer): number {
  return crc32(bytes, crc32(key))
}
