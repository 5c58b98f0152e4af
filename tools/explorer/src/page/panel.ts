/** The parts of the page that load, and scrolling that waits for them. */
import { byId, make, note, type Content } from './dom.js';

const loads = new Set<Promise<unknown>>();

/** Runs once no panel is loading, when the parts of the page are where they will stay. */
export async function afterLoading(
  act: () => void,
  within: Element | null = document.querySelector('aside'),
): Promise<void> {
  while (within?.querySelector('[aria-busy=true]') && loads.size > 0) await Promise.race(loads);
  act();
}

/** Scrolls to a section at once, and again when it has its content. With `keepsMap`, not where the map would scroll away. */
export function reveal(id: string, keepsMap: boolean = false): void {
  if (keepsMap && getComputedStyle(document.body).display === 'block') return;
  const section = byId(id, HTMLElement).closest('section');
  const scroll = (): void =>
    section?.scrollIntoView({ block: section.offsetHeight > 0.8 * innerHeight ? 'start' : 'nearest' });
  scroll();
  void afterLoading(scroll, section);
}

/** A part of the page that shows that it is loading, and then the content or the error of its latest load. */
export class Panel {
  private latest = 0;

  constructor(
    readonly element: HTMLElement,
    private readonly loadingText?: string,
  ) {}

  load(produce: (isLatest: () => boolean) => Promise<Content[]> | Content[]): void {
    const turn = ++this.latest;
    const isLatest = (): boolean => turn === this.latest;
    this.element.ariaBusy = 'true';
    if (this.loadingText) this.element.replaceChildren(note(this.loadingText));
    const loading = Promise.resolve(isLatest)
      .then(produce)
      .catch((error: unknown) => [
        make(
          'p',
          { className: 'error', role: 'alert' },
          `${(error as Error).message} `,
          make('button', { onclick: () => this.load(produce) }, 'Try again'),
        ),
      ])
      .then((content) => {
        loads.delete(loading);
        if (!isLatest()) return;
        this.element.replaceChildren(...content);
        this.element.ariaBusy = 'false';
      });
    loads.add(loading);
  }
}
