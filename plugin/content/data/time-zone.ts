import { CreaseworkError, describe } from '../../report/error.js'

/** The name of a time zone, or an offset from UTC in minutes. */
export type Zone = string | number

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE
const clocks = new Map<string, Intl.DateTimeFormat>()
/** A `Date` is only an instant, and which day that is depends on where its author was. */
const homes = new WeakMap<Date, Zone>()

/** Whether a value is the name of a time zone, such as `Europe/Paris`. */
export function isTimeZone(name: unknown): name is string {
  try {
    return typeof name === 'string' && Boolean(clockOf(name))
  } catch {
    return false
  }
}

/** Refuses a `timeZone` option that names no zone. */
export function checkTimeZone(name: unknown): void {
  if (name === undefined || isTimeZone(name)) return
  throw new CreaseworkError(`\`timeZone\` must be the name of a time zone, not ${describe(name)}`, {
    hint: "Write it as 'America/New_York'.",
    code: 'option',
  })
}

/** How many minutes a zone's clocks are ahead of UTC at some time. */
export function offsetAt(time: number, zone: Zone): number {
  if (typeof zone === 'number') return zone
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(clockOf(zone).format(time)) ?? []
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes))
}

/**
 * The time at which a zone's clocks show what those of UTC show at `shown`. Where they are put back, that is the earlier
 * of two. Where they skip it, it is as much after the skip.
 */
export function timeShownIn(shown: number, zone: Zone): number {
  const [before, after] = [offsetAt(shown - DAY, zone), offsetAt(shown + DAY, zone)]
  const fits = (offset: number): boolean => offsetAt(shown - offset * MINUTE, zone) === offset
  return shown - (before === after || fits(before) || !fits(after) ? before : after) * MINUTE
}

/** Notes the zone in which a date is to be shown, and gives the date. */
export function shownIn(date: Date, zone: Zone | undefined): Date {
  if (zone !== undefined) homes.set(date, zone)
  return date
}

/** The zone in which a date is to be shown, if it has one. */
export function zoneOf(date: Date): Zone | undefined {
  return homes.get(date)
}

/** A date whose UTC fields are what the clocks of its own zone show. */
export function wallClockOf(date: Date): Date {
  return new Date(date.getTime() + offsetAt(date.getTime(), homes.get(date) ?? 0) * MINUTE)
}

/** A copy of a date, which keeps its zone. */
export function copyDate(date: Date): Date {
  return shownIn(new Date(date.getTime()), homes.get(date))
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  if (!clocks.has(timeZone))
    clocks.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' }))
  return clocks.get(timeZone)!
}
