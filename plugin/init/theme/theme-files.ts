import { existsSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { realPath } from '../../files/paths.js'
import { listPublishable } from '../../files/publishable.js'
import { suggestFile } from '../../files/read-text.js'
import { isHtmlPath } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import type { SiteFolder } from '../site-folder.js'
import { Theme, type ThemeFiles } from './theme.js'

/** What a site has of its own, which is no part of a theme that shares its folder. */
const OF_THE_SITE = /^(?:site|data|dist|public|README\.md|(?:package|package-lock|tsconfig)\.json|vite\.config\.\w+)$/

/** Reads a theme, and writes nothing. One with no HTML is an error. */
export function readTheme(folder: string, site: SiteFolder): Theme {
  return new Theme(join(site.root, 'layouts'), listTheme(folder, site))
}

function listTheme(folder: string, site: SiteFolder): ThemeFiles {
  if (!existsSync(folder)) throw refusal(`The theme ${folder} does not exist`, suggestFile(folder))
  if (!statSync(folder).isDirectory()) throw refusal(`The theme ${folder} is a file`)
  const root = realPath(resolve(folder))
  const isSite = root === site.root && site.has('layouts') && site.has('site')
  const ownFolders = [site.root, ...['layouts', 'vendor/creasework'].map((name) => join(site.root, name))]
  const { paths, leftOut } = listPublishable(root, {
    isServed: true,
    skips: (path, isFolder) =>
      (isSite && OF_THE_SITE.test(path)) || (isFolder && ownFolders.includes(realPath(join(root, path)))),
  })
  if (!paths.some(isHtmlPath)) throw refusal(`The theme ${folder} has no HTML files`)
  return { root, files: paths, leftOut: isSite ? leftOut.filter(({ why }) => why !== 'private') : leftOut }
}

function refusal(reason: string, hint = "Give --from the unpacked folder that holds the theme's index.html."): Error {
  return new CreaseworkError(reason, { at: null, hint, code: 'usage' })
}
