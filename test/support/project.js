import { execFile } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import creasework from 'creasework/vite'
import { build, createServer, preview } from 'vite'
import { onTestFinished } from 'vitest'

/** The checkout. */
export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

/** The `creasework` and `vite` commands, for `Project.run`. */
export const CLI = join(REPOSITORY, 'lib/cli.js')
export const VITE = join(REPOSITORY, 'node_modules/vite/bin/vite.js')

/** A Vite config that has the plugin. */
export const configWith = (options = '', more = '') =>
  `import creasework from 'creasework/vite'\nexport default { plugins: [creasework(${options})], ${more} }\n`

/** A whole page around some markup. */
export const pageOf = (body, head = '') =>
  `<!doctype html>\n<html lang="en"><head><title>Title</title>${head}</head>\n<body>\n${body}\n</body></html>`

/** Runs a program to its end, and gives its exit code and what it printed. */
export function run(program, args, options) {
  // Vitest's own variables would change what Vite does.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|VITEST.*|GITHUB_.*|MODE|DEV|PROD|SSR|BASE_URL|npm_.*)$/.test(name),
    ),
  )
  return new Promise((resolve) => {
    execFile(
      program,
      args,
      { maxBuffer: 2 ** 28, ...options, env: { ...env, ...options?.env } },
      (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr }),
    )
  })
}

/** A folder that is removed when the test ends. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'creasework-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return folder
}

/** A user's project in a temporary folder, with this checkout linked in as its `creasework`. */
export class Project {
  /** What builds and servers have logged as warnings and errors. */
  log = ''

  constructor(files = {}, packages = []) {
    this.root = join(temporaryFolder(), 'project')
    this.write({ 'package.json': '{ "type": "module" }', ...files })
    mkdirSync(this.path('node_modules'), { recursive: true })
    symlinkSync(REPOSITORY, this.path('node_modules/creasework'))
    for (const name of ['vite', ...packages]) {
      mkdirSync(dirname(this.path('node_modules', name)), { recursive: true })
      symlinkSync(join(REPOSITORY, 'node_modules', name), this.path('node_modules', name))
    }
  }

  path(...parts) {
    return join(this.root, ...parts)
  }

  /** Writes files by their paths, and removes those given as `null`. */
  write(files) {
    for (const [name, data] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true })
      if (data === null) rmSync(this.path(name), { recursive: true, force: true })
      else writeFileSync(this.path(name), data)
    }
    return this
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8')
  }

  /** The files below a folder and their text, by path. */
  files(folder = 'dist', encoding = 'utf8') {
    if (!existsSync(this.path(folder))) return {}
    const found = readdirSync(this.path(folder), { recursive: true, withFileTypes: true }).filter((item) =>
      item.isFile(),
    )
    const paths = found.map((item) => join(item.parentPath, item.name)).sort()
    return Object.fromEntries(paths.map((file) => [relative(this.path(folder), file), readFileSync(file, encoding)]))
  }

  /** Builds in this process, and gives the files of the output. */
  async build(options, config) {
    this.log = ''
    await build(this.#config(options, config)).catch((error) => {
      throw new Error(stripVTControlCharacters(error.message))
    })
    return this.files(config?.build?.outDir)
  }

  /** The message of a build that must fail. */
  async failure(options, config) {
    const outcome = await this.build(options, config).catch((error) => error)
    if (!(outcome instanceof Error)) throw new Error('The build did not fail')
    return outcome.message
  }

  /** Starts the dev server, and gives its address, with the base. */
  async serve(options, config) {
    const server = await createServer(
      this.#config(options, { ...config, server: { port: 0, host: '127.0.0.1', ...config?.server } }),
    )
    onTestFinished(() => server.close())
    return (await server.listen()).resolvedUrls.local[0]
  }

  /** The same for `vite preview`. */
  async preview(options, config) {
    const server = await preview(this.#config(options, { ...config, preview: { port: 0, host: '127.0.0.1' } }))
    onTestFinished(() => server.close())
    return server.resolvedUrls.local[0]
  }

  /** Runs `CLI`, `VITE` or another script in the project. */
  run(script, args = [], env = {}) {
    return run(process.execPath, [script, ...args], { cwd: this.root, env })
  }

  #config(options, config = {}) {
    const note = (message) => (this.log += `${stripVTControlCharacters(message)}\n`)
    const customLogger = {
      info() {},
      clearScreen() {},
      hasErrorLogged: () => false,
      warn: note,
      warnOnce: note,
      error: note,
    }
    const hasFile = existsSync(this.path('vite.config.ts'))
    const plugins = hasFile ? [] : [creasework(options), config.plugins]
    return {
      root: this.root,
      configFile: hasFile ? undefined : false,
      logLevel: 'warn',
      customLogger,
      ...config,
      plugins,
    }
  }
}
