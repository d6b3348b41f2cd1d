import { existsSync, lstatSync } from 'node:fs'
import { listFiles } from './list-files.js'
import { copyItem } from './move-aside.js'
import { isLeftAlone, isTaken, type Publication } from './publication.js'
import { removeFile } from '../../files/retry.js'

/** Keeps for the new site the files that others write to the output folder while it is being staged. */
export class WrittenMeanwhile {
  private readonly before: Map<string, string>
  private readonly lent: string[] = []

  constructor(private readonly publication: Publication) {
    this.before = this.states()
  }

  /** Puts staged files in the output folder ahead of the rest, for somebody who looks for them there. It replaces none. */
  lend(paths: readonly string[]): void {
    const { live, folders } = this.publication
    for (const path of paths) {
      if (isTaken(live, path)) continue
      copyItem(`${folders.staging}/${path}`, `${live}/${path}`)
      this.lent.push(path)
    }
  }

  /** Takes back what was lent. */
  takeBack(): void {
    for (const path of this.lent.splice(0)) removeFile(`${this.publication.live}/${path}`)
  }

  /** Stages each file that is new or has been written again, unless the new site has its own there. */
  stage(): void {
    const { live, folders } = this.publication
    this.takeBack()
    for (const [path, state] of this.states())
      if (this.before.get(path) !== state && !isTaken(folders.staging, path))
        copyItem(`${live}/${path}`, `${folders.staging}/${path}`)
  }

  private states(): Map<string, string> {
    const { live } = this.publication
    const paths = existsSync(live) ? listFiles(live, isLeftAlone) : []
    return new Map(
      paths.map((path) => {
        const { ino, size, mtimeNs, birthtimeNs } = lstatSync(`${live}/${path}`, { bigint: true })
        return [path, `${ino} ${size} ${mtimeNs} ${birthtimeNs}`]
      }),
    )
  }
}
