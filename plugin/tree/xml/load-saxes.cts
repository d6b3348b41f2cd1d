/** Gives the XML parser's module. Most sites read no XML, and only CommonJS can load a module on the spot. */
export = (): typeof import('saxes') => require('saxes')
