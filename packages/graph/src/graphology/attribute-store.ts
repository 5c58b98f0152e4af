import type { Attributes } from 'graphology-types';

const STAND_IN = Symbol('stand-in');

/** Stands in for attributes that nobody has changed, and stores them on the first write. */
class CopyOnWrite implements ProxyHandler<Attributes> {
  constructor(
    private readonly store: AttributeStore,
    private readonly major: number,
    private readonly minor: number,
  ) {}

  get(initial: Attributes, name: string): unknown {
    return this.read(initial)[name];
  }

  has(initial: Attributes, name: string | symbol): boolean {
    return name === STAND_IN || name in this.read(initial);
  }

  ownKeys(initial: Attributes): (string | symbol)[] {
    return Reflect.ownKeys(this.read(initial));
  }

  getOwnPropertyDescriptor(initial: Attributes, name: string): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.read(initial), name);
  }

  set(initial: Attributes, name: string, value: unknown): boolean {
    return Reflect.set(this.write(initial), name, value);
  }

  defineProperty(initial: Attributes, name: string, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.write(initial), name, descriptor);
  }

  deleteProperty(initial: Attributes, name: string): boolean {
    return Reflect.deleteProperty(this.write(initial), name);
  }

  private read(initial: Attributes): Attributes {
    return this.store.stored(this.major, this.minor) ?? initial;
  }

  private write(initial: Attributes): Attributes {
    return this.store.stored(this.major, this.minor) ?? this.store.replace(this.major, this.minor, initial);
  }
}

/**
 * The attributes of nodes, or of edges, each known by two numbers. Only those that a caller has changed take
 * memory, yet writing to an object handed to a callback works as in graphology.
 */
export class AttributeStore {
  /** Two levels, since one Map stops at 2^24 entries. */
  private readonly changed = new Map<number, Map<number, Attributes>>();

  constructor(private readonly initial: (major: number, minor: number) => Attributes) {}

  stored(major: number, minor: number): Attributes | undefined {
    return this.changed.size === 0 ? undefined : this.changed.get(major)?.get(minor);
  }

  /** For reading at once; a write to it may be lost. */
  read(major: number, minor: number): Attributes {
    return this.stored(major, minor) ?? this.initial(major, minor);
  }

  /** For a caller to read or write. */
  lend(major: number, minor: number): Attributes {
    return (
      this.stored(major, minor) ?? new Proxy(this.initial(major, minor), new CopyOnWrite(this, major, minor))
    );
  }

  /** For writing. */
  own(major: number, minor: number): Attributes {
    return this.stored(major, minor) ?? this.replace(major, minor, this.initial(major, minor));
  }

  replace(major: number, minor: number, attributes: Attributes): Attributes {
    // A stand-in stored in its own place would look itself up for ever.
    const plain = STAND_IN in attributes ? { ...attributes } : attributes;
    const page = this.changed.get(major) ?? new Map<number, Attributes>();
    this.changed.set(major, page.set(minor, plain));
    return plain;
  }
}
