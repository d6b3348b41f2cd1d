import { PrivateFieldHost } from '../../tree/fold.js'
import type { Position } from '../../tree/origin.js'
import { FlatTree, type Flat } from './flat-tree.js'

/** A `position` like any other, but that it is worked out when it is first read. */
class LazyPosition extends PrivateFieldHost {
  readonly #find: () => Position
  #found: Position | undefined

  constructor(find: () => Position) {
    super(Object.defineProperties({}, LazyPosition.POINTS))
    this.#find = find
  }

  static copyOf(position: Position): Position {
    return #find in position && !position.#found ? latePosition(position.#find) : { ...position }
  }

  private static readonly POINTS = { start: LazyPosition.point('start'), end: LazyPosition.point('end') }

  private static point(name: 'start' | 'end'): PropertyDescriptor {
    return {
      enumerable: true,
      configurable: true,
      get(this: LazyPosition) {
        return (this.#found ??= this.#find())[name]
      },
      set(this: LazyPosition, point: Position['start']) {
        ;(this.#found ??= this.#find())[name] = point
      },
    }
  }
}

/**
 * Gives the positions of a tree that lacks its places. Few are ever read, so `parseFully` runs only when one is. They
 * hold on to nothing of the tree.
 */
export function latePlaces(parseFully: () => Flat): (rank: number) => Position {
  let full: FlatTree | undefined
  return (rank) =>
    latePosition(() => {
      full ??= new FlatTree(parseFully())
      // The file may have been edited since.
      return full.positionOf(Math.min(rank, full.lastIn(0)))
    })
}

/** A copy of a position. One that has not been worked out stays so. */
export const copyOfPosition: (position: Position) => Position = LazyPosition.copyOf

function latePosition(find: () => Position): Position {
  return new LazyPosition(find) as unknown as Position
}
