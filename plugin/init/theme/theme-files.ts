import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { suggestFile } from '../../content/files/read-text.js'
import { pathWithin } from '../../content/project.js'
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
  const root = realpathSync(folder)
  const theme: ThemeFiles = { root, files: [], strayLinks: [] }
  const isSite = root === site.root && site.has('layouts') && site.has('site')
  const ownFolders = [site.root, ...['layouts', 'vendor/creasework'].map((name) => join(site.root, name))]

  const visit = (inner: string, trail: string[]): void => {
    for (const name of readdirSync(join(root, inner)).sort()) {
      const path = inner + name
      if (isLeftOut(name) || (isSite && OF_THE_SITE.test(path))) continue
      const real = existsSync(join(root, path)) ? realpathSync(join(root, path)) : undefined
      if (!real || (pathWithin(root, real)?.split('/').some(isLeftOut) ?? true)) theme.strayLinks.push(path)
      else if (statSync(real).isFile()) theme.files.push(path)
      else if (statSync(real).isDirectory() && !trail.includes(real) && !ownFolders.includes(real))
        visit(`${path}/`, [...trail, real])
    }
  }
  visit('', [root])
  if (!theme.files.some(isHtmlPath)) throw refusal(`The theme ${folder} has no HTML files`)
  return theme
}

function isLeftOut(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '__MACOSX'
}

function refusal(reason: string, hint = "Give --from the unpacked folder that holds the theme's index.html."): Error {
  return new CreaseworkError(reason, { at: null, hint, code: 'usage' })
}
