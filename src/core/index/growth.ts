type Numbers = Uint8Array | Uint32Array | Int32Array;

/** Beyond this many bytes, an array grows by only half. */
const LARGE = 1 << 28;

/**
 * `array`, or a longer copy of its first `used` numbers, with room for `needed`. Pages that are
 * never written cost no memory, so long strides waste nothing and spare most of the copies.
 */
export function withRoom<Kind extends Numbers>(array: Kind, used: number, needed: number): Kind {
  if (needed <= array.length) return array;
  const Same = array.constructor as new (length: number) => Kind;
  const stride = Math.max(1.5, Math.min(16, LARGE / array.byteLength));
  const larger = new Same(Math.max(needed, Math.ceil(array.length * stride)));
  larger.set(array.subarray(0, used));
  return larger;
}
