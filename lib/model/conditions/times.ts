/** Whether an ISO 8601 string names a date and time that exist. `Date.parse` alone accepts 31 April as 1 May. */
export function isCalendarTime(text: string): boolean {
  const day = /^\d{4}-\d\d-(\d\d)/.exec(text);
  return !Number.isNaN(Date.parse(text)) && (!day || new Date(day[0]).getUTCDate() === Number(day[1]));
}

/** Whether a text is a name in the time zone database, or an offset such as `+01:00`. */
export function isTimeZone(text: string): boolean {
  if (/^[+-]?\d\d?:\d\d$/.test(text)) return true;
  try {
    return !!new Intl.DateTimeFormat('en', { timeZone: text });
  } catch {
    return false;
  }
}
