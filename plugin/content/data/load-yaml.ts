import { createRequire } from 'node:module'
import type { ScalarTagDefinition, TagDefinition, YAMLException } from 'js-yaml'
import { MAX_DEPTH } from '../../report/limits.js'
import { indentYamlContinuations } from './mend-data.js'

/** Gives the value that stands for one with a tag that we do not know, such as `!!python/name`. */
export type TagReader = (tag: string, value: unknown) => unknown

/** Gives such a value as it is. */
export const ignoreTag: TagReader = (_tag, value) => value

/** How YAML is read. */
export interface YamlManner {
  /** Whether to give numbers as the text that was typed. For data that is known to parse. */
  keepsDigits?: boolean | undefined
  /** For another generator's files: any tag is accepted, and of two fields with one name the last counts. */
  readTag?: TagReader | undefined
}

type Library = typeof import('js-yaml')
type Loader = (text: string) => unknown[]

/** The most values that YAML's aliases may add to a document. */
export const MAX_ALIASED_VALUES = 1_000_000
const require = createRequire(import.meta.url)
const loaders = new Map<TagReader | undefined, Loader>()

/** The documents of a text that are not empty. It throws the library's own errors. */
export function loadYaml(text: string, { keepsDigits, readTag }: YamlManner = {}): unknown[] {
  if (!loaders.has(readTag)) loaders.set(readTag, loaderOf({ readTag }))
  const load = keepsDigits ? loaderOf({ keepsDigits, readTag }) : loaders.get(readTag)!
  try {
    return load(text)
  } catch (error) {
    if ((error as YAMLException).reason !== 'deficient indentation') throw error
    return load(indentYamlContinuations(text))
  }
}

function loaderOf({ keepsDigits, readTag }: YamlManner): Loader {
  const yaml = require('js-yaml') as Library
  const numbersAsText = [yaml.intCoreTag, yaml.floatCoreTag].map((tag): ScalarTagDefinition => ({
    ...tag,
    resolve(typed, ...rest) {
      const value = tag.resolve(typed, ...rest)
      return typeof value === 'number' ? typed : value
    },
  }))
  const schema = yaml.CORE_SCHEMA.withTags(
    yaml.mergeTag,
    keepsDigits ? numbersAsText : [],
    readTag ? anyTags(yaml, readTag) : [],
  )
  const options = { schema, json: Boolean(readTag), maxDepth: MAX_DEPTH, maxTotalMergeKeys: MAX_ALIASED_VALUES }
  return (text) => yaml.loadAll(text, options).filter((each) => each !== null)
}

function anyTags(yaml: Library, readTag: TagReader): TagDefinition[] {
  const shared = { matchByTagPrefix: true, identify: () => false }
  return ['!', 'tag:'].flatMap((prefix) => [
    yaml.defineScalarTag(prefix, { ...shared, resolve: (text, _, tag) => readTag(tag, text) }),
    yaml.defineSequenceTag(prefix, {
      ...shared,
      create: (tag) => ({ tag, items: [] as unknown[] }),
      addItem: ({ items }, item) => void items.push(item),
      finalize: ({ tag, items }) => readTag(tag, items),
    }),
    yaml.defineMappingTag(prefix, {
      ...shared,
      create: (tag) => ({ tag, fields: new Map<string, unknown>() }),
      addPair: ({ fields }, key, value) => (fields.set(String(key), value), ''),
      has: ({ fields }, key) => fields.has(String(key)),
      keys: (result) => Object.keys(result ?? {}),
      get: (result, key) => (result as Record<string, unknown>)[String(key)],
      finalize: ({ tag, fields }) => readTag(tag, Object.fromEntries(fields)),
    }),
  ])
}
