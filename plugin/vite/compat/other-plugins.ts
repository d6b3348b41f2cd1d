import type { Plugin, PluginOption, ResolvedConfig, Rolldown } from 'vite'
import type { Setup } from '../setup.js'
import { relyOn } from './changed.js'

type Handler = (this: object, ...args: unknown[]) => unknown

/** What a build does around the hooks of other people's plugins. */
interface Surroundings {
  /** Whether to leave out their hooks that come after the files are written, as a check does. */
  skipsWriting: boolean
  /** The bundle that they are to see. */
  show(bundle: Rolldown.OutputBundle): Rolldown.OutputBundle
  /** Is told if the very last hook of one fails, since ours is then not run. */
  onLateFailure(): Promise<void> | undefined
}

/** The names of the plugins of other people that a build has, by what they may do. */
export interface OtherPlugins {
  all: string[]
  seeingBundle: string[]
  /** Those with a hook that runs once the site is in its folder. */
  writingLate: string[]
}

/** The names of our plugins that must come first, where Vite makes its HTML, and last. */
export const PLACES = { first: 'creasework:first', pages: 'creasework:pages', last: 'creasework:last' } as const

const OURS = /^creasework(?::|$)/
const VITES = /^(?:vite:|builtin:|native:|alias$)/
const MAKES_HTML = 'vite:build-html'

/** Checks that Vite's plugins have the names by which we tell them. It must come before another plugin can drop one. */
export function checkPluginNames({ plugins }: ResolvedConfig): void {
  relyOn(
    plugins.some(({ name }) => name === MAKES_HTML),
    `a plugin named ${MAKES_HTML}`,
  )
}

/** The plugins in the user's config that are in force, without ours. */
export async function userPluginsOf({ config, written }: Setup): Promise<Plugin[]> {
  // A name proves nothing: a plugin may lack one, or share it with its twin for the other command.
  const isSame = (given: Plugin, active: Plugin): boolean =>
    given === active || (isShared(given) && isShared(active) && given.name === active.name)
  const given = await flatten(written.plugins)
  return config.plugins.filter((active) => !OURS.test(active.name) && given.some((each) => isSame(each, active)))
}

/** With `builder`, Vite puts such a plugin from its first reading of the config in the place of each later one. */
function isShared({ sharedDuringBuild }: Plugin): boolean {
  return sharedDuringBuild === true
}

/**
 * The bundler's plugins, with ours in their places and other people's wrapped. Vite's order cannot say "last": a plugin
 * may add another once the config is resolved.
 */
export async function arrangePlugins(
  given: Rolldown.RolldownPluginOption,
  setup: Setup,
  around: Surroundings,
): Promise<{ plugins: Plugin[]; others: OtherPlugins }> {
  const all = await flatten(given as PluginOption)
  const users = new Set((await userPluginsOf(setup)).map(({ name }) => name))
  const others = all.filter(({ name }) => users.has(name) || !(OURS.test(name) || VITES.test(name)))
  const [first, pages, last] = Object.values(PLACES).map((name) => all.find((each) => each.name === name))
  relyOn(first && pages && last, "finding its own plugins among those that the bundler's `options` hook is given")
  const rest = all.filter((each) => each !== first && each !== pages && each !== last)
  const plugins = rest.map((each) => (others.includes(each) ? surrounded(each, around) : each))
  plugins.splice(plugins.findIndex(({ name }) => name === MAKES_HTML) + 1 || plugins.length, 0, pages)
  const namesOf = (test: (plugin: Plugin) => unknown): string[] =>
    others.filter(test).map(({ name }) => name || 'one with no name')
  return {
    plugins: [first, ...plugins, last],
    others: {
      all: namesOf(() => true),
      seeingBundle: namesOf((each) => each.generateBundle ?? each.writeBundle),
      writingLate: namesOf((each) => each.writeBundle ?? each.closeBundle),
    },
  }
}

/** A hook whose calls go through a function. It keeps its order and its filter. */
export function wrapHook<Hook>(hook: Hook, call: (own: object, handler: Handler, args: unknown[]) => unknown): Hook {
  if (!hook) return hook
  const original = (typeof hook === 'function' ? hook : (hook as unknown as { handler: Handler }).handler) as Handler
  relyOn(typeof original === 'function', 'each hook being a function, or having one as its `handler`')
  const handler: Handler = function (...args) {
    return call(this, original, args)
  }
  return (typeof hook === 'function' ? handler : { ...hook, handler }) as Hook
}

function surrounded(plugin: Plugin, { skipsWriting, show, onLateFailure }: Surroundings): Plugin {
  if (!plugin.generateBundle && !plugin.writeBundle && !plugin.closeBundle) return plugin
  const withPages = <Hook>(hook: Hook): Hook =>
    wrapHook(hook, (own, handler, [options, bundle, ...rest]) =>
      handler.call(own, options, show(bundle as Rolldown.OutputBundle), ...rest),
    )
  const closeBundle = wrapHook(plugin.closeBundle, async (own, handler, args) => {
    try {
      await handler.apply(own, args)
    } catch (error) {
      await onLateFailure()
      throw error
    }
  })
  return Object.assign(Object.create(Object.getPrototypeOf(plugin) as object) as Plugin, plugin, {
    generateBundle: withPages(plugin.generateBundle),
    writeBundle: withPages(plugin.writeBundle),
    closeBundle: skipsWriting ? undefined : closeBundle,
  })
}

async function flatten(option: PluginOption | undefined): Promise<Plugin[]> {
  const awaited = await option
  if (Array.isArray(awaited)) return (await Promise.all(awaited.map(flatten))).flat()
  return awaited ? [awaited as Plugin] : []
}
