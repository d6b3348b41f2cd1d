import * as babel from 'prettier/plugins/babel'
import estree from 'prettier/plugins/estree'
import { format } from 'prettier/standalone'

/** A module of TypeScript, laid out as the starters' are. */
export function formatted(code: string): Promise<string> {
  return format(code, { parser: 'babel-ts', plugins: [babel, estree], semi: false, singleQuote: true, printWidth: 120 })
}
