import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { digestOf } from '../streams/digest';

/** Counted as JSON. It holds the documents of a month of 20,000 loads. */
const MAX_UNPACKED_BYTES = 32 * 2 ** 20;

const unpacked = new LRUCache<object, object>({ maxSize: MAX_UNPACKED_BYTES });

/** Plain JSON that a state keeps. What is large is kept compressed, and only what was last used is also at hand. */
export class Packed<Value extends object> {
  private readonly plain?: Value;
  private readonly compressed?: Uint8Array;
  private knownDigest?: string;

  constructor(value: Value, isLarge: boolean) {
    if (!isLarge) this.plain = value;
    // The copy lets go of zlib's larger buffer.
    else this.compressed = new Uint8Array(deflateRawSync(JSON.stringify(value), { level: 1 }));
  }

  /** Equal each time, but not always the same object. */
  get value(): Value {
    const known = this.plain ?? (unpacked.get(this) as Value | undefined);
    if (known) return known;
    const json = this.json();
    const value = JSON.parse(json) as Value;
    unpacked.set(this, value, { size: json.length });
    return value;
  }

  get digest(): string {
    return (this.knownDigest ??= digestOf(this.json()));
  }

  /** Nothing where it is not compressed. */
  get bytes(): number | undefined {
    return this.compressed?.length;
  }

  private json(): string {
    return this.compressed ? inflateRawSync(this.compressed).toString() : JSON.stringify(this.plain);
  }
}
