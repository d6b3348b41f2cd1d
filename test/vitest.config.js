import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const lib = (name) => fileURLToPath(new URL(`../lib/${name}.js`, import.meta.url))

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  // Tests import the compiled package by its public names, and Node loads it as it would for a user.
  resolve: {
    alias: [
      { find: /^creasework$/, replacement: lib('index') },
      { find: /^creasework\/(vite|xpath)$/, replacement: lib('$1') },
    ],
  },
  test: {
    include: ['test/**/*.test.js'],
    server: { deps: { external: [/\/lib\/[\w-]+\.js$/] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 25 } },
    maxWorkers: 2,
  },
})
