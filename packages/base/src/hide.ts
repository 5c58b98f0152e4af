/** Keeps properties out of `console.log` and `JSON.stringify`, which would otherwise print a whole index. */
export function hide(owner: object, ...properties: string[]): void {
  for (const property of properties) Object.defineProperty(owner, property, { enumerable: false });
}
