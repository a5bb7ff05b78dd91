/** Splits `items`, in order, into runs of at most `maxBytes`. A larger item goes alone. */
export function* chunks<T>(
  items: Iterable<T>,
  maxBytes: number,
  bytesOf: (item: T) => number,
): Iterable<T[]> {
  let chunk: T[] = [];
  let bytes = 0;
  for (const item of items) {
    const size = bytesOf(item);
    if (chunk.length > 0 && bytes + size > maxBytes) {
      yield chunk;
      [chunk, bytes] = [[], 0];
    }
    chunk.push(item);
    bytes += size;
  }
  if (chunk.length > 0) yield chunk;
}
