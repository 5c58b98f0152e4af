import { flag } from '@k2graph/base';
import { shareOf } from './readings/choice.js';

/** Whether some keys are host names written backwards, such as `com.example.www`. */
export function areReversedHosts(keys: readonly string[]): boolean {
  const suffix = /^(com|org|net|edu|gov|info|biz|aaa|[a-z]{2})$/;
  const labels = keys.filter((key) => /^[a-z]+(\.[\w-]+)+$/.test(key)).map((key) => key.split('.'));
  return (
    2 * labels.length > keys.length &&
    shareOf(labels, (parts) => suffix.test(parts[0])) > 0.8 &&
    shareOf(labels, (parts) => suffix.test(parts[parts.length - 1])) < 0.5
  );
}

export const REVERSED_HOSTS = `its keys look like host names written backwards; ${flag('reversedHosts', true)} lets hosts and domains select them`;
