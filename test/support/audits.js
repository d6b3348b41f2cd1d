import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { HtmlValidate } from 'html-validate'

// shiki writes its colours as inline styles, a removed element leaves its indent, and a heading's id may start with a
// digit.
const RULES = { 'no-inline-style': 'off', 'no-trailing-whitespace': 'off', 'valid-id': ['error', { relaxed: true }] }

/** What html-validate finds in the pages below a folder. */
export async function htmlFaultsIn(folder) {
  const validator = new HtmlValidate({ extends: ['html-validate:recommended'], rules: RULES })
  const faults = []
  for (const path of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.html'))) {
    const { results } = await validator.validateString(readFileSync(join(folder, path), 'utf8'))
    for (const { line, ruleId, message } of results.flatMap((result) => result.messages))
      faults.push(`${path}:${line} ${ruleId}: ${message}`)
  }
  return faults
}

/** What axe finds in a browser's page as it now stands. */
export async function axeFaultsOn(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }))
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
}
