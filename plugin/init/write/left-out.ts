import type { LeftOut } from '../../files/publishable.js'

const WHY: Record<LeftOut['why'], string> = {
  private: '',
  'link to nothing': '  a link that leads nowhere',
  'link to outside': '  a link that leads out of the folder, or to a dotfile',
}

/** The paragraph that names what may not be published of some folder, if there is any. It is never cut short. */
export function leftOutNotes(folderName: string, leftOut: readonly LeftOut[]): string[] {
  const lines = leftOut.map(({ path, why, isFolder }) => `${path}${isFolder ? '/' : ''}${WHY[why]}`)
  const heading = `Left out of ${folderName}, as private. If a host needs one of these, copy it to public/:`
  return lines.length > 0 ? [[heading, ...lines].join('\n  ')] : []
}
