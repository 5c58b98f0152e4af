import { checkFormat } from '../format-error.js';
import type { SectionHead } from './paged-section.js';

/** Reads a section's facts in turn, and checks each. */
export class Facts {
  private taken = 0;

  constructor(private readonly section: SectionHead) {}

  get left(): number {
    return this.section.facts.length - this.taken;
  }

  /** The next fact, which may be any number. */
  real(): number {
    checkFormat(this.left > 0, `section "${this.section.name}" is cut short`);
    return this.section.facts[this.taken++];
  }

  /** The next fact, a whole number from 0 to `maximum`. */
  number(maximum: number = Number.MAX_SAFE_INTEGER): number {
    const value = this.real();
    checkFormat(
      Number.isInteger(value) && value >= 0 && value <= maximum,
      `a stored number is ${value}, expected a whole one of at most ${maximum}`,
    );
    return value + 0;
  }
}
