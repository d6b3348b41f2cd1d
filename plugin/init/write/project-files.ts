import { basename, join } from 'node:path'
import { textIfThere } from '../../files/if-there.js'
import { quote } from '../plan/print.js'
import { RAISED_NOTES } from '../severities.js'
import { formatted } from './formatted.js'
import { OWN_ROOT, permissionFor, readManifest, specFor, STARTER } from './own-package.js'
import type { SiteFolder } from './site-folder.js'
import { writeWorkflow } from './workflow.js'

/** What a site needs of the files around it. */
export interface ProjectNeeds {
  /** What its Vite config has beside Creasework, as lines of code. */
  plugins: string[]
  settings: string[]
  /** Options of the plugin beside `origin`, as lines of code. */
  options?: string[]
  /** The site's address, if it is known. */
  origin?: string | undefined
  /** Packages beside TypeScript and Vite. */
  packages?: string[]
}

/** What writing a site's layouts, views and data leaves to say, and to put in its config. */
export interface Outcome {
  notes: string[]
  needs: ProjectNeeds
}

const SCRIPTS = { dev: 'vite', build: 'vite build', preview: 'vite preview', check: 'creasework check' }
const CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `vite.config.${extension}`)

/** Writes what every site has around its layouts, views and data. It adds to some `notes`, and gives the commands to run next. */
export async function writeProjectFiles(site: SiteFolder, needs: ProjectNeeds, notes: string[]): Promise<string[]> {
  const tools = versionsOf(['typescript', 'vite', ...(needs.packages ?? [])])
  const commands = (site.has('package.json') ? completeManifest : writeManifest)(site, tools, notes)
  await writeConfig(site, needs, notes)
  notes.push(...writeWorkflow(site))
  // npm leaves a `.gitignore` out of a package, so ours has no dot.
  for (const path of ['.gitignore', 'README.md', 'tsconfig.json'])
    site.copy(path, join(STARTER, 'project', path.replace(/^\./, '')))
  if (site.kept.includes('tsconfig.json') && !textOf(site, 'tsconfig.json').includes('creasework/client'))
    notes.push(`To type-check the views, give tsconfig.json the options in ${join(STARTER, 'project/tsconfig.json')}`)
  if (site.kept.includes('.gitignore') && !/\bdist\b/.test(textOf(site, '.gitignore')))
    notes.push('Add dist/ to .gitignore.')
  return commands
}

/** A word as a shell must be given it. */
export function shellWord(word: string): string {
  if (/^[\w@./:=+-]+$/.test(word)) return word
  return /["$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`
}

function writeManifest(site: SiteFolder, tools: Record<string, string>, notes: string[]): string[] {
  const words = basename(site.root).match(/[a-z\d]+/gi) ?? ['site']
  const name = words.join('-').toLowerCase()
  const creasework = specFor(site)
  const devDependencies = { creasework, ...tools }
  const manifest = { name, private: true, type: 'module', scripts: SCRIPTS, devDependencies }
  site.write('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`)
  if (creasework.startsWith('file:..'))
    notes.push(`The site depends on ${creasework}, outside its folder. CI needs a git URL, or a tarball inside it.`)
  return [installCommand(site, creasework, notes), 'npm run dev']
}

/** The commands that add what an existing package.json lacks. */
function completeManifest(site: SiteFolder, tools: Record<string, string>, notes: string[]): string[] {
  const manifest = readManifest(join(site.root, 'package.json'))
  if (!manifest) notes.push('package.json is not valid JSON. Fix it first.')
  const { scripts = {}, dependencies, devDependencies } = manifest ?? {}
  const declared = { ...dependencies, ...devDependencies }
  const creasework = declared.creasework ?? specFor(site)
  const install = installCommand(site, creasework, notes)
  const packages = Object.entries({ creasework, ...tools })
    .filter(([name]) => !declared[name])
    .map(([name, spec]) => shellWord(`${name}@${spec}`))
  const settings = Object.entries(SCRIPTS)
    .filter(([name]) => !scripts[name])
    .map(([name, command]) => `scripts.${name}=${shellWord(command)}`)
  site.kept.push('package.json')
  return [
    ...(settings.length > 0 ? [`npm pkg set ${settings.join(' ')}`] : []),
    packages.length > 0 ? `${install} --save-dev ${packages.join(' ')}` : install,
    (scripts.dev ?? SCRIPTS.dev) === SCRIPTS.dev ? 'npm run dev' : 'npx vite',
  ]
}

/** The command that installs Creasework from some spec. What npm must be allowed for that is kept, so that CI has it too. */
function installCommand(site: SiteFolder, spec: string, notes: string[]): string {
  const permission = permissionFor(spec)
  if (!permission) return 'npm install'
  site.write('.npmrc', `# From version 12, npm installs from a URL only if it is allowed to.\n${permission}=root\n`)
  if (!textOf(site, '.npmrc').includes(permission))
    notes.push(`Add the line ${permission}=root to .npmrc. From version 12, npm refuses ${spec} without it.`)
  return `npm install --${permission}=root`
}

/** The versions that we test with. A vendored copy lists none of those, but still has its peers. */
function versionsOf(packages: string[]): Record<string, string> {
  const own = readManifest(join(OWN_ROOT, 'package.json'))
  const known = { ...own?.peerDependencies, ...own?.devDependencies }
  return Object.fromEntries(packages.toSorted().map((name) => [name, known[name] ?? 'latest']))
}

async function writeConfig(site: SiteFolder, needs: ProjectNeeds, notes: string[]): Promise<void> {
  const { plugins, settings, options = [], origin = 'https://example.com' } = needs
  const text = await formatted(`import creasework from 'creasework/vite'
    import { defineConfig } from 'vite'

    export default defineConfig({ plugins: [creasework({
      // Feeds and the sitemap need the address at which the site is published.
      origin: ${quote(origin)}, ${options.join('\n')}
      // A selector that matches less or more than it says stops the build.
      severities: { ${RAISED_NOTES.map((code) => `${quote(code)}: 'error'`)} } }),
      ${plugins.join('\n')}], ${['', ...settings].join('\n')} })`)
  // Vite would load a `.ts` config as CommonJS in a package that does not say otherwise.
  const isModule = readManifest(join(site.root, 'package.json'))?.type === 'module'
  const name = CONFIGS.find((each) => site.has(each)) ?? (isModule ? 'vite.config.ts' : 'vite.config.mts')
  site.write(name, text)
  if (!site.kept.includes(name)) return
  const kept = textOf(site, name)
  const wanted = ['creasework', ...RAISED_NOTES, ...options.map((line) => line.replace(/,$/, ''))]
  if (plugins.length + settings.length > 0 || !wanted.every((words) => kept.includes(words)))
    notes.push(`Make ${name} include this:\n\n${text.trimEnd().replace(/^(?=.)/gm, '  ')}`)
}

function textOf(site: SiteFolder, path: string): string {
  return textIfThere(join(site.root, path)) ?? ''
}
