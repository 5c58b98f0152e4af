/** What to call a URL in messages and titles. Its user, password and query are left out, since they may grant access. */
export const nameOfUrl = (url: string): string =>
  url.replace(/^([a-z]+:\/\/)[^/?#]*@/i, '$1').replace(/[?#].*/s, '');
