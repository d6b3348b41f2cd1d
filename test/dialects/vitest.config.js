import { defineConfig } from 'vitest/config'
import usual from '../vitest.config.js'

export default defineConfig({
  ...usual,
  test: { ...usual.test, include: ['test/dialects/*.slow.js'], globalSetup: 'test/dialects/install-generators.js' },
})
