type Numbers = Uint8Array | Uint32Array | Int32Array;

interface NumbersClass<Kind> {
  new (buffer: ArrayBuffer): Kind;
  readonly BYTES_PER_ELEMENT: number;
}

/** Beyond this many bytes, an array grows by only half. */
const LARGE = 1 << 28;

/** Makes a large array from a buffer. One that JIT code makes from a length is copied by `subarray`. */
export function allocate<Kind extends Numbers>(Class: NumbersClass<Kind>, length: number): Kind {
  return new Class(new ArrayBuffer(length * Class.BYTES_PER_ELEMENT));
}

/**
 * `array`, or a longer copy of its first `used` numbers, with room for `needed`. Pages that are
 * never written cost no memory, so long strides waste nothing and spare most of the copies.
 */
export function withRoom<Kind extends Numbers>(array: Kind, used: number, needed: number): Kind {
  if (needed <= array.length) return array;
  const Same = array.constructor as unknown as NumbersClass<Kind>;
  const stride = Math.max(1.5, Math.min(16, LARGE / array.byteLength));
  const larger = allocate(Same, Math.max(needed, Math.ceil(array.length * stride)));
  larger.set(array.subarray(0, used));
  return larger;
}
