import { defineConfig } from 'vitest/config'
import usual from '../vitest.config.js'

export default defineConfig({
  ...usual,
  // Several files install their generator with apt-get, which refuses to run twice at once.
  test: { ...usual.test, include: ['test/dialects/*.slow.js'], fileParallelism: false },
})
