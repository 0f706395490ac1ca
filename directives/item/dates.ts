const day = 86_400_000;

/** A date in local time, as an input of that type writes it. Any other type gets the date and the time. */
export function dateToText(date: Date, type: string, hasSeconds = false): string {
  if (Number.isNaN(+date)) return '';
  // In UTC, this reads what the local clock reads.
  const clock = new Date(+date - date.getTimezoneOffset() * 60_000);
  if (type === 'week') return weekOf(clock);
  const text = clock.toISOString().replace(/^\+0?/, '');
  const [days, time] = text.split('T') as [string, string];
  const minutes = time.slice(0, hasSeconds && clock.getUTCSeconds() ? 8 : 5);
  if (type === 'date') return days;
  if (type === 'month') return days.slice(0, -3);
  return type === 'time' ? minutes : `${days}T${minutes}`;
}

/** `base` with the parts that `text` states, so that a date field and a time field can share an item. */
export function textToDate(text: string, base: Date): Date | undefined {
  const match = /^(?:(\d{4,})-(?:W(\d\d)|(\d\d)(?:-(\d\d))?))?[T ]?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, year, week, month, dayOfMonth = 1, hours, minutes, seconds = 0] = match;
  const date = new Date(+base || 0);
  if (week) {
    // The first week is the one with 4 January, and weeks start on Monday.
    date.setFullYear(+year!, 0, 4);
    date.setDate(4 - ((date.getDay() + 6) % 7) + (+week - 1) * 7);
  } else if (year) date.setFullYear(+year, +month! - 1, +dayOfMonth);
  if (hours) date.setHours(+hours, +minutes!, 0, +seconds * 1000);
  // 30 February, or a time that the clocks skip in spring, has rolled over into another.
  const isReal = (!month || date.getMonth() === +month - 1) && (!hours || date.getHours() === +hours);
  return isReal && !Number.isNaN(+date) ? date : undefined;
}

/** A week belongs to the year of its Thursday. */
function weekOf(clock: Date): string {
  const thursday = new Date(+clock + (3 - ((clock.getUTCDay() + 6) % 7)) * day);
  const newYear = new Date(thursday).setUTCMonth(0, 1);
  const week = Math.floor((+thursday - newYear) / day / 7) + 1;
  return `${thursday.toISOString().slice(0, 4)}-W${String(week).padStart(2, '0')}`;
}
