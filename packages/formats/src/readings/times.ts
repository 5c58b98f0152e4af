/** Numbers that say when an edge was made, and so are no weights. */
import { flag } from '@k2graph/base';
import { TICKS_A_SECOND } from '../times/numbers.js';
import { kindOf } from './cells.js';
import { shareOf } from './choice.js';

/** A year, and as much as is given of its month, day, hour, minute and second: `2024` or `202401311530`. */
const CALENDAR = /^(19|20)\d\d((0[1-9]|1[0-2])([0-3]\d([0-2]\d([0-5]\d){0,2})?)?)?$/;
/** The Unix times of 1979 and 2039. */
const [EARLIEST, LATEST] = [3e8, 2.2e9];

const WAYS_TO_WRITE: readonly ((time: number) => boolean)[] = [
  (time) => CALENDAR.test(String(time)),
  ...TICKS_A_SECOND.map((ticks) => (time: number) => time >= EARLIEST * ticks && time < LATEST * ticks),
];

/** Whether nearly all values are times of one kind. Real logs have a few from a wrong clock, and 0 or −1 for none. */
export function areTimes(values: readonly string[]): boolean {
  const numbers = values
    .filter((value) => kindOf(value) !== 'empty')
    .map((value) => Number(value.replace(',', '.')))
    .filter((number) => number !== 0 && number !== -1);
  // Amounts may all be round, as 2000 and 1500000000 are. Times are not.
  const areRound = numbers.every((number) => Number(number.toPrecision(2)) === number);
  return !areRound && WAYS_TO_WRITE.some((fits) => shareOf(numbers, fits) >= 0.9);
}

export const timesNotice = (file: string, column: number): string =>
  `${file}: took column ${column + 1} for times; pass ${flag('weightColumn', column + 1)} if it holds weights`;
