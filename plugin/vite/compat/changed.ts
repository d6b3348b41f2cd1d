import { version } from 'vite'
import { CreaseworkError } from '../../report/error.js'

/** Stops the work unless something that Vite does not promise still holds. `what` goes on from "relies on". */
export function relyOn(holds: unknown, what: string): asserts holds {
  if (holds) return
  throw new CreaseworkError(`Creasework relies on ${what}, and with Vite ${version} that does not hold`, {
    at: null,
    hint: 'Update Creasework, or go back to the version of Vite that worked.',
  })
}
