import type { LeftOut } from '../../files/publishable.js'

const WHY: Record<LeftOut['why'], string> = {
  private: '',
  'link to nothing': '  a link that leads nowhere',
  'link to outside': '  a link that leads out of the folder, or to a dotfile',
}

/** A paragraph of a summary for each heading that has any lines: the first screenful of those, and a count of the rest. */
export function sections(all: [heading: string, lines: readonly string[]][], most = 20): string[] {
  return all.flatMap(([heading, lines]) => {
    const shown = lines.length > most + 1 ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines
    return lines.length > 0 ? [heading, ...shown].join('\n  ') : []
  })
}

/** The paragraph that names what may not be published of some folder, if there is any. It is never cut short. */
export function leftOutNotes(folderName: string, leftOut: readonly LeftOut[]): string[] {
  const lines = leftOut.map(({ path, why, isFolder }) => `${path}${isFolder ? '/' : ''}${WHY[why]}`)
  const heading = `Left out of ${folderName}, as private. If a host needs one of these, copy it to public/:`
  return sections([[heading, lines]], Infinity)
}
