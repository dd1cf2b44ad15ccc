// PDF.js is written for Node 24, and these are what it uses that Node 20 lacks. Only the converter's process gets them.

type Callback = (value: unknown, index: number) => unknown;
type Items = Iterable<unknown>;

function polyfill(target: object, members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members)) {
    if (!(name in target)) Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}

export function supplyNewerBuiltins(): void {
  const iterator: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  polyfill(globalThis, { Iterator: { prototype: iterator } });
  polyfill(iterator, {
    toArray(this: Items): unknown[] {
      return [...this];
    },
    map(this: Items, callback: Callback): Items {
      return [...this].map(callback).values();
    },
    filter(this: Items, callback: Callback): Items {
      return [...this].filter(callback).values();
    },
    find(this: Items, callback: Callback): unknown {
      return [...this].find(callback);
    },
    some(this: Items, callback: Callback): boolean {
      return [...this].some(callback);
    },
  });
  polyfill(Set.prototype, {
    intersection(this: Set<unknown>, other: Set<unknown>): Set<unknown> {
      return new Set([...this].filter((value) => other.has(value)));
    },
  });
  polyfill(ArrayBuffer.prototype, {
    transferToFixedLength(this: ArrayBuffer, length = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
  polyfill(URL, { parse: (url: string, base?: string) => (URL.canParse(url, base) ? new URL(url, base) : null) });
}
