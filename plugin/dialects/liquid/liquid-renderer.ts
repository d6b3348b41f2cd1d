import type { Translation } from '../../body/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import type { Fields } from '../shared/values.js'
import { LiquidEngine } from './liquid-engine.js'
import type { LiquidSettings } from './liquid-settings.js'

/** Gives a text with its Liquid rendered. It reports problems through `translation`, and does not throw. */
type LiquidRenderer = (text: string, scope: () => Fields, translation: Translation) => string

/** The renderer of one site's bodies. The engine is made for the first text that has Liquid, and `scope` called for each. */
export function liquidRenderer(files: OldFiles, settings: LiquidSettings): LiquidRenderer {
  let engine: LiquidEngine | undefined
  return (text, scope, translation) =>
    /\{[{%]/.test(text) ? (engine ??= new LiquidEngine(files, settings)).render(text, scope(), translation) : text
}
