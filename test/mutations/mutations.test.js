// With THEMES set to some folders of HTML, between commas, it tries those and prints the figures. TRIALS and SEED vary it.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { Project } from '../support/project.js'
import { chanceFrom } from './chance.js'
import { inventedMockUp } from './mock-ups.js'
import { judge, trialsOn, unfixed } from './trials.js'

const { THEMES, TRIALS = 1000, SEED = 21 } = process.env
// The notes of a template outside a build would fill the screen.
vi.spyOn(console, 'warn').mockImplementation(() => {})

function mockUpsOf(theme, chance) {
  if (!THEMES) return Array.from({ length: 40 }, () => inventedMockUp(chance))
  const paths = readdirSync(theme, { recursive: true }).filter((path) => path.endsWith('.html'))
  return paths.sort().map((path) => readFileSync(join(theme, path), 'utf8'))
}

describe.each(THEMES?.split(',') ?? ['invented mock-ups'])("a designer's changes to %s", (theme) => {
  test('are reported if a page would go wrong, and pass if not', { timeout: 900_000 }, async () => {
    const chance = chanceFrom(Number(SEED))
    const trials = trialsOn(mockUpsOf(theme, chance), Number(TRIALS), chance)
    const { wrong, right, stopped, missed, failed } = await judge(trials, new Project())
    const figures = `${missed.length} missed of ${wrong.length} wrong, ${failed.length} failed of ${right.length} right`
    if (THEMES) console.log(`${theme}: ${figures}, and ${stopped.length} that stop any build`)
    expect(Math.min(wrong.length, right.length)).toBeGreaterThan(trials.length / 20)
    expect(missed.length / wrong.length, figures).toBeLessThanOrEqual(0.01)
    expect(failed.length / right.length, figures).toBeLessThanOrEqual(0.02)
  })

  test('give the same words after --fix, if they only rename', { timeout: 900_000 }, async () => {
    const chance = chanceFrom(Number(SEED) + 1)
    const trials = trialsOn(mockUpsOf(theme, chance), TRIALS / 10, chance, true)
    expect(trials.filter(({ outcome }) => outcome !== 'right').length).toBeGreaterThan(trials.length / 2)
    expect((await unfixed(trials, new Project())).map(({ errors }) => errors)).toEqual([])
  })
})
