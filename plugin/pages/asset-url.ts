import { dirname, resolve } from 'node:path'
import { unreadable } from '../content/read-text.js'
import { CreaseworkError } from '../tree/error.js'
import { host } from '../tree/host.js'
import { currentSite } from './site.js'

/** Publishes a file under a hashed name, and gives its URL. The path starts at an entry's folder, or else at the root. */
export function assetUrl(path: string, entry?: { file: string }): string {
  const { assets, settings } = currentSite('assetUrl()')
  const file = resolve(entry ? dirname(entry.file) : settings.project.root, path)
  const finding = assets.find(file)
  if (finding === 'missing') throw unreadable(file, { code: 'ENOENT' })
  if (finding === 'refused')
    throw new CreaseworkError(`${host.showPath(file)} is outside the project, or a dotfile, so it cannot be published`)
  return assets.publish(file)
}
