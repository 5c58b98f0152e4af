import type { Heap } from './heap.js';

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** A package's kernels. They come as text in its code, so that no bundler can leave them behind. */
export class KernelModule<Exports> {
  private compiled?: object;
  private readonly instances = new WeakMap<Heap, Exports | undefined>();

  /** `idleImports` stand in for the imports of kernels that `on` does not serve. */
  constructor(
    private readonly base64: string,
    private readonly idleImports: object = {},
  ) {}

  /** A new instance that works in a heap. Undefined if the processor lacks SIMD, say. */
  instantiate({ memory }: Heap, imports: object): Exports | undefined {
    try {
      this.compiled ??= new WebAssembly.Module(decodeBase64(this.base64));
      return new WebAssembly.Instance(this.compiled, { env: { memory }, ...imports }).exports as Exports;
    } catch {
      return undefined;
    }
  }

  /** This thread's common instance for a heap. */
  on(heap: Heap | undefined): Exports | undefined {
    if (heap && !this.instances.has(heap)) this.instances.set(heap, this.instantiate(heap, this.idleImports));
    return heap && this.instances.get(heap);
  }
}

function decodeBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
