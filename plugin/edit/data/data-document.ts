import { isDeepStrictEqual } from 'node:util'
import type { DataReading } from '../../content/data/data-reading.js'
import { parseData, valueAt } from '../../content/data/read-data.js'
import { splitLeniently } from '../../files/split-front-matter.js'
import { showPath } from '../../report/location.js'
import { refusal } from '../refusal.js'
import { spliced, type SourceFile, type Splice } from '../source-file.js'
import { json } from './json.js'
import type { DataSyntax, ListItem, Path, Places, Scalar } from './syntax.js'
import { table } from './table.js'
import { toml } from './toml.js'
import { yaml } from './yaml.js'

/** What may be done to an item of a list. */
export type ItemChange = 'add' | 'remove' | 'up' | 'down'

const SYNTAXES: Record<string, (reading: DataReading) => DataSyntax> = {
  yaml: () => yaml,
  json: () => json,
  toml: () => toml,
  csv: (reading) => table(',', reading),
  tsv: (reading) => table('\t', reading),
}

/** The data of a file, or its front matter. Every change is read back before it is given. */
export class DataDocument {
  readonly places: Places
  private readonly syntax: DataSyntax
  private readonly text: string
  private readonly offset: number
  private readonly reading: DataReading

  /** With no `given` reading, the data is the file's front matter. It throws if there is none that can be changed. */
  constructor(
    readonly file: SourceFile,
    private readonly given?: DataReading,
  ) {
    const split = given ? undefined : splitLeniently(file.text, file.path)
    this.reading = given ?? { format: split!.format! }
    this.text = split?.matter ?? file.text
    this.offset = file.text.indexOf(this.text)
    this.syntax = SYNTAXES[this.reading.format]!(this.reading)
    this.places = this.syntax.placesIn(this.text)
  }

  /** The line of a value in the file. */
  lineOf({ start }: Scalar): number {
    return this.file.lineAt(this.offset + start)
  }

  /** The file with other values in some places, for a trial. Nothing is read back. */
  withMarks(values: ReadonlyMap<Scalar, string>): SourceFile {
    const splices = Array.from(values, ([scalar, value]): Splice => {
      const spellings = this.syntax.spellings(value, scalar, this.text)
      return { ...scalar, text: spellings.at(scalar.isBare ? 0 : -1)! }
    })
    return this.fileWith(splices)
  }

  /** The same data with one value changed. It is text, unless it is a number or a date where one was, or `isBare`. */
  withValue(scalar: Scalar, value: string, isBare = false): DataDocument {
    const expected = this.places.scalars.map((each) => [each.path, each === scalar ? value : each.value])
    const isRight = (made: DataDocument): boolean =>
      isDeepStrictEqual(
        made.places.scalars.map((each) => [each.path, each.value]),
        expected,
      ) && made.readsAs(scalar.path, value)
    const splices = (isBare ? [value] : this.syntax.spellings(value, scalar, this.text)).map((text) => [
      { ...scalar, text },
    ])
    return this.firstRight(splices, isRight, 'that value')
  }

  /** The same front matter with another field at its start. `written` must be a date or a flag. */
  withField(name: string, written: string): DataDocument {
    const { format } = this.reading
    const start = format === 'json' ? this.text.indexOf('{') + 1 : 0
    const text =
      format === 'json'
        ? ` "${name}": ${/\d/.test(written) ? `"${written}"` : written},`
        : `${name}${format === 'toml' ? ' =' : ':'} ${written}\n`
    return this.firstRight(
      [[{ start, end: start, text }]],
      (made) => String(valueAt(made.data, [name])) === written,
      `a \`${name}\``,
    )
  }

  /** The same data with an item copied, removed, or swapped with its neighbour. */
  withItem(path: Path, change: ItemChange): DataDocument {
    const [list, index] = [path.slice(0, -1), path.at(-1) as number]
    const [item, before, after] = [0, -1, 1].map((step) => this.itemAt([...list, index + step]))
    const other = change === 'up' ? before : after
    if (change === 'remove' && !before && !after) throw refusal('This is the last item. The list needs one to copy.')
    if (!other && (change === 'up' || change === 'down'))
      throw refusal(`This item is the ${change === 'up' ? 'first' : 'last'} in its file.`)

    const items = valueAt(this.data, list) as unknown[]
    const otherIndex = other?.path.at(-1) as number
    const expected =
      change === 'add'
        ? items.toSpliced(index, 0, items[index])
        : change === 'remove'
          ? items.toSpliced(index, 1)
          : items.with(index, items[otherIndex]).with(otherIndex, items[index])
    const splices =
      change === 'add'
        ? [this.copyOf(item!)]
        : change === 'remove'
          ? [this.removalOf(item!, before, after)]
          : this.swapOf(this.withComment(item!), this.withComment(other!))
    return this.firstRight(
      [splices],
      (made) => isDeepStrictEqual(valueAt(made.data, list), expected),
      'that change to its list',
    )
  }

  /** The item at a path, if a list has one there. */
  itemAt(path: Path): ListItem | undefined {
    return this.places.items.find((item) => isDeepStrictEqual(item.path, path))
  }

  /** As a build reads it, but with numbers and dates as they were typed. */
  private get data(): unknown {
    return this.parsed({ keepsDigits: true })
  }

  private parsed({ keepsDigits }: { keepsDigits: boolean }): unknown {
    const text = { text: this.text, file: this.file.path, format: this.reading.format }
    return parseData(text, this.reading, { keepsDigits, skipsTitle: true, notes: [] }).data
  }

  private readsAs(path: Path, value: string): boolean {
    // A number must also parse as one: it would pass as its digits whatever they were.
    this.parsed({ keepsDigits: false })
    return valueAt(this.data, path) === value
  }

  private firstRight(ways: readonly Splice[][], isRight: (made: DataDocument) => boolean, what: string): DataDocument {
    for (const splices of ways) {
      const file = this.fileWith(splices)
      try {
        const made = new DataDocument(file, this.given)
        if (made.text === spliced(this.text, splices) && isRight(made)) return made
      } catch {
        // This way of writing it does not parse, and the next may.
      }
    }
    throw refusal(`${showPath(this.file.path)} would not read back right with ${what}, so it was left as it is.`)
  }

  private fileWith(splices: readonly Splice[]): SourceFile {
    return this.file.with(
      splices.map(({ start, end, text }) => ({ start: start + this.offset, end: end + this.offset, text })),
    )
  }

  private textOf({ start, end }: ListItem): string {
    return this.text.slice(start, end)
  }

  private swapOf(one: ListItem, other: ListItem): Splice[] {
    return [
      { ...one, text: this.textOf(other) },
      { ...other, text: this.textOf(one) },
    ]
  }

  /** An item with the comment right above it. One above the first is about the whole list, unless the second has one too. */
  private withComment(item: ListItem): ListItem {
    const lengthAbove = (each: ListItem | undefined): number =>
      each?.gap && this.syntax.hasComments
        ? (/(?<=^|\n[ \t]*)(?:#.*\n[ \t]*)+$/.exec(this.text.slice(0, each.start))?.[0].length ?? 0)
        : 0
    const isOwn = item.path.at(-1) !== 0 || lengthAbove(this.itemAt(item.path.with(-1, 1))) > 0
    return isOwn ? { ...item, start: item.start - lengthAbove(item) } : item
  }

  private copyOf(item: ListItem): Splice {
    const lead = /\n[ \t]*$/.exec(this.text.slice(Math.max(0, item.start - 200), item.start))?.[0] ?? ' '
    return { start: item.end, end: item.end, text: (item.gap ?? `,${lead}`) + this.textOf(item) }
  }

  /** It takes the comma and the space on one side with it, and leaves any comment that stands between items. */
  private removalOf({ start, end }: ListItem, before: ListItem | undefined, after: ListItem | undefined): Splice {
    if (after) return { start, end: end + /^\s*,?\s*/.exec(this.text.slice(end, after.start))![0].length, text: '' }
    const between = this.text.slice(before!.end, start)
    const comma = /^\s*,/.exec(between)?.[0] ?? ''
    const comments = between.slice(comma.length).trimEnd()
    // What follows on the line must not become part of a comment.
    const isCommented = comments !== '' && !/^(?:\n|$)/.test(this.text.slice(end))
    return isCommented
      ? { start, end: end + /^\s*,?/.exec(this.text.slice(end))![0].length, text: '' }
      : { start: before!.end, end, text: comments }
  }
}
