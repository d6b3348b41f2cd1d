import { CreaseworkError } from '../../report/error.js'
import type { Setup } from '../setup.js'
import type { OtherPlugins } from '../compat/other-plugins.js'
import type { Outputs } from './outputs.js'

/** A note for each option and plugin that a build cannot honour as plain Vite would. */
export function notesOfUnhonoured(
  { written, config }: Setup,
  outputs: Outputs,
  others: OtherPlugins,
): CreaseworkError[] {
  const format = outputs.all[outputs.main]!.format ?? 'es'
  const cases: [applies: unknown, reason: string, hint: string][] = [
    [
      written.build?.cssCodeSplit === false,
      '`build.cssCodeSplit: false` is ignored: each <link> keeps its place, and so its own file',
      'For one file, @import the others in one stylesheet.',
    ],
    [
      outputs.isMainMoved,
      '`rolldownOptions.output.dir` is ignored for the output that pages load',
      'Set `build.outDir`.',
    ],
    [
      !/^(?:esm?|module)$/.test(format),
      `\`rolldownOptions.output.format\` is "${format}", and pages load their scripts as modules all the same`,
      'Put an output of the format "es" last.',
    ],
    [
      written.creasework?.shard && others.writingLate.length > 0,
      `What these plugins write once a shard is in its folder is left out by \`merge\`: ${others.writingLate.join(', ')}`,
      'Build the site in one piece, or do their work after the merge.',
    ],
  ]
  const at = config.configFile ? { file: config.configFile } : null
  return cases
    .filter(([applies]) => applies)
    .map(([, reason, hint]) => new CreaseworkError(reason, { at, hint, code: 'vite-option' }))
}
