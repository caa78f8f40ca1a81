// Five-field cron, which each cloud's scheduler reads a little differently.
import { quote } from '../basics/diagnostics';

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const DAYS = 'SUN MON TUE WED THU FRI SAT'.split(' ');
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

interface Field {
  readonly noun: string;
  readonly min: number;
  readonly max: number;
  /** Names for the numbers, in order, starting at `min`. */
  readonly names?: readonly string[];
}

const FIELDS: readonly Field[] = [
  { noun: 'minute', min: 0, max: 59 },
  { noun: 'hour', min: 0, max: 23 },
  { noun: 'day of the month', min: 1, max: 31 },
  { noun: 'month', min: 1, max: 12, names: MONTHS },
  // Both 0 and 7 are Sunday.
  { noun: 'day of the week', min: 0, max: 7, names: DAYS },
];

/** The values of one item of a field, such as `1-5/2`. Empty if it is malformed. */
function valuesOfItem(item: string, { min, max, names = [] }: Field): number[] {
  const [whole, from, to, step] = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(item) ?? [];
  if (whole === undefined) return [];
  const number = (text: string): number =>
    /^\d+$/.test(text) ? Number(text) : names.includes(text) ? min + names.indexOf(text) : NaN;
  const first = from === undefined ? min : number(from);
  const last = to !== undefined ? number(to) : from === undefined || step !== undefined ? max : first;
  const stride = Number(step ?? 1);
  if (!(min <= first && first <= last && last <= max && stride >= 1 && stride <= max)) return [];
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, at) => first + at * stride);
}

function fieldsOf(cron: string): string[] {
  return cron.trim().toUpperCase().split(/\s+/);
}

function valuesOf(field: string, at: number): number[] {
  const values = field.split(',').flatMap((item) => valuesOfItem(item, FIELDS[at]));
  return [...new Set(at === 4 ? values.map((day) => day % 7) : values)].sort((a, b) => a - b);
}

/** Why a cron expression is invalid, in full sentences. Undefined if it is valid. */
export function cronFault(cron: string): string | undefined {
  const fields = fieldsOf(cron);
  if (fields.length !== FIELDS.length) {
    return 'Give five fields: minute, hour, day of the month, month and day of the week, such as "0 3 * * *".';
  }
  for (const [at, field] of FIELDS.entries()) {
    const wrong = fields[at].split(',').find((item) => valuesOfItem(item, field).length === 0);
    if (wrong === undefined) continue;
    return `${quote(wrong)} is not a valid ${field.noun}. Give "*", a number from ${field.min} to ${field.max}, a range from low to high, a step or a list.`;
  }
  const longest = Math.max(...valuesOf(fields[3], 3).map((month) => MONTH_LENGTHS[month - 1]));
  const isNever = fields[4] === '*' && valuesOf(fields[2], 2)[0] > longest;
  return isNever ? 'None of the months in the schedule has that day, so it would never run.' : undefined;
}

/** Rewrites a valid schedule in the syntax that all schedulers share: no names, no day 7, and steps only after `*`. */
export function plainCron(cron: string): string {
  const plain = fieldsOf(cron).map((field, at) =>
    field === '*' || (at < 2 && /^(\*\/\d+|\d+-\d+)$/.test(field)) ? field : valuesOf(field, at).join(),
  );
  return plain.join(' ');
}

/**
 * Whether a valid schedule restricts both the day of the month and the day of the week. Cron runs when either matches.
 */
export function namesBothDays(cron: string): boolean {
  const fields = fieldsOf(cron);
  return fields[2] !== '*' && fields[4] !== '*';
}

/**
 * A schedule for EventBridge, which has a year field, numbers weekdays from 1, and needs `?` in one of the day fields.
 */
export function awsCron(cron: string): string {
  const [minute, hour, day, month, weekday] = plainCron(cron).split(' ');
  const names = weekday.replace(/\d/g, (digit) => DAYS[Number(digit)]);
  return `cron(${[minute, hour, ...(weekday === '*' ? [day, month, '?'] : ['?', month, names])].join(' ')} *)`;
}
