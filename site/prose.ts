import { at, element, pipe, setAttr } from 'creasework'
import type { Element, Rules } from 'creasework'
import { rules as starterRules } from '../plugin/init/starter/docs/site/components.js'

/** The manual names a block's file in a bare word after its language, which GitHub hides. */
function fileOf(pre: Element): string | undefined {
  const [code] = pipe(pre, at('code')) as Element[]
  return /^[\w./-]+(?= |$)/.exec((code?.data as { meta?: string } | undefined)?.meta ?? '')?.[0]
}

/** For a body: the documentation starter's rules, with each block's file as its title. */
export const rules: Rules = [['pre', element((pre) => pipe(pre, setAttr('data-title', fileOf(pre))))], ...starterRules]
