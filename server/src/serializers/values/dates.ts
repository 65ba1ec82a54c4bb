// The text forms of dates, times and durations, as .NET parses them.
import { becomes, THROWS, throwsUnless, UNSURE, type Outcome } from './outcome';

/** `/Date(1577934245000+0200)/`: milliseconds since 1970, with an optional offset. */
export const EPOCH_DATE = /^\/Date\((-?\d{1,15})(?:[+-]\d{4})?\)\/$/;
export const XML_DURATION =
  /^(-?)P(?=.)(?:\d+Y)?(?:\d+M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?)?$/;
export const CLOCK_DURATION =
  /^(-?)(?:(\d{1,8})[.:](?=\d+:\d+:)|(\d{1,8})\.)?(\d{1,2}):(\d{1,2})(?::(\d{1,2})(\.\d{1,7})?)?$/;

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.\d{1,16})?)?(?:Z|[+-](?:0\d|1[0-4])(?::[0-5]\d)?)?)?$/;
const TIME_OF_DAY =
  /(?:^|[T\s])(\d{1,2}):(\d{1,2})(?::(\d{1,2})(?:[.,]\d+)?)?\s?([AP]M)?\s?(?:Z|GMT|[+-]\d{1,2}(?::?\d\d)?)?$/i;
const DATE_WORD =
  /^(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}|[ap]m|t|z|gmt)$/i;
const RFC_1123 = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;
const LONGEST_DATE = 100;
const MOST_DAYS = 10_675_199;
const LEAP_YEAR = 2000;

export function isCalendarDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  return year >= 1 && year <= 9999 && day >= 1 && day <= days;
}

function isClockTime(hours = '0', minutes = '0', seconds = '0'): boolean {
  return Number(hours) < 24 && Number(minutes) < 60 && Number(seconds) < 60;
}

export function isIsoDate(text: string): boolean {
  const match = ISO_DATE.exec(text);
  return match !== null && isCalendarDay(+match[1], +match[2], +match[3]) && isClockTime(match[4], match[5], match[6]);
}

export function isIsoDay(text: string): boolean {
  return text.length === 'yyyy-MM-dd'.length && isIsoDate(text);
}

export function isEpochDate(text: string): boolean {
  const year = new Date(Number(EPOCH_DATE.exec(text)?.[1])).getUTCFullYear();
  return year >= 1 && year <= 9999;
}

export function isRfc1123Date(text: string): boolean {
  return RFC_1123.test(text) && new Date(text).toUTCString() === text;
}

/** `DateTime.Parse` with the invariant culture. It takes more forms than can be listed, so odd ones are unsure. */
export function parseDate(written: string): Outcome {
  const text = written.trim();
  if (isIsoDate(text) || isRfc1123Date(text)) return undefined;
  const words = text.match(/\p{L}+/gu) ?? [];
  if (text.length > LONGEST_DATE || !/\d/.test(text) || !words.every((word) => DATE_WORD.test(word))) return THROWS;
  const time = TIME_OF_DAY.exec(text);
  if (time && !isClockTime(time[1], time[2], time[3])) return THROWS;
  const day = text.slice(0, time?.index).trim();
  if (day === '') return undefined;
  if (/^[-+.[{]|^\d+\.?$|^\d+\.\d+:/.test(day)) return THROWS;
  if (!/^\d+(?:[-/., ]\d+)+$/.test(day)) return UNSURE;
  const parts = day.split(/\D/);
  const [first, second, third] = parts.map(Number);
  if (parts.length > 3) return THROWS;
  if (parts[0].length > 2) return throwsUnless(isCalendarDay(first, second, third ?? 1));
  if (parts.length === 2)
    return throwsUnless(
      parts[1].length > 2 ? isCalendarDay(second, first, 1) : isCalendarDay(LEAP_YEAR, first, second),
    );
  if (parts[2].length > 2) return throwsUnless(isCalendarDay(third, first, second));
  return isCalendarDay(LEAP_YEAR + third, first, second) ? undefined : UNSURE;
}

/** `h:mm`, `h:mm:ss` or `h:mm:ss.fffffff` within one day. */
export function isTimeOfDay(text: string): boolean {
  const match = /^(\d{1,2}):(\d{1,2})(?::(\d{1,2})(?:\.\d{1,7})?)?$/.exec(text);
  return match !== null && isClockTime(match[1], match[2], match[3]);
}

/** The constant format of TimeSpan: a number of days, or `[-][d.]h:mm[:ss[.fffffff]]`. */
export function isClockDuration(text: string): boolean {
  if (/^-?\d+$/.test(text)) return Math.abs(Number(text)) <= MOST_DAYS;
  const match = CLOCK_DURATION.exec(text);
  return match !== null && Number(match[2] ?? match[3] ?? 0) <= MOST_DAYS && isClockTime(match[4], match[5], match[6]);
}

/** `TimeSpan.Parse`, which takes the first of three numbers for days when it is too large for hours. */
export function parseDuration(written: string): Outcome {
  const text = written.trim();
  if (isClockDuration(text)) return undefined;
  const match = /^(-?\d{2,7}):(\d{1,2}):(\d{1,2})$/.exec(text);
  return match && isClockTime(match[2], match[3])
    ? becomes(`${Number(match[1])} days and ${match[2]}:${match[3]}`)
    : THROWS;
}
