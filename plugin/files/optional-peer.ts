import { CreaseworkError } from '../report/error.js'

/** Loads a package that only one feature needs, or says how to install it. */
export async function importPeer<Module>(name: string, feature: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load()
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes(`'${name}'`)) throw error
    throw missingPeer(name, feature)
  }
}

/** The error that says how to install such a package. */
export function missingPeer(name: string, feature: string): CreaseworkError {
  return new CreaseworkError(`${feature} needs the package ${name}`, {
    at: null,
    hint: `Run \`npm install -D ${name}\`.`,
    code: 'missing-package',
  })
}
