// The engine's WebAssembly travels in two parts. The first is the whole module, but that the functions which only
// the readers, the writers and a few tools reach are left empty. The second holds those functions.

const HEADER_BYTES = 8;
const CODE_SECTION = 10;

type Bytes = Uint8Array<ArrayBuffer>;

/** A number as WebAssembly writes it: seven bits to a byte, the lowest first. */
function numberBytes(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...numberBytes(value >>> 7)];
}

/** A module's function bodies, and the bytes before and after the section that holds them. */
export function takeApart(module: Bytes): { before: Bytes; bodies: Bytes[]; after: Bytes } {
  let at = HEADER_BYTES;
  const number = (): number => (module[at++] & 0x80 ? (module[at - 1] & 0x7f) + 0x80 * number() : module[at - 1]);
  const sized = (): Bytes => {
    const size = number();
    at += size;
    return module.subarray(at - size, at);
  };
  while (at < module.length && module[at++] !== CODE_SECTION) sized();
  if (!(at < module.length)) throw new Error("A part of the page arrived damaged.");
  const before = module.subarray(0, at - 1);
  number();
  const bodies = Array.from({ length: number() }, sized);
  return { before, bodies, after: module.subarray(at) };
}

export function putTogether({ before, bodies, after }: ReturnType<typeof takeApart>): Bytes {
  const sizeOf = (pieces: ArrayLike<number>[]) => pieces.reduce((sum, { length }) => sum + length, 0);
  const code = [numberBytes(bodies.length), ...bodies.flatMap((body) => [numberBytes(body.length), body])];
  const pieces = [before, [CODE_SECTION, ...numberBytes(sizeOf(code))], ...code, after];
  const module = new Uint8Array(sizeOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    module.set(piece, at);
    at += piece.length;
  }
  return module;
}

/** The whole module. In `readers`, a function that `first` has already takes no bytes. */
export function joinParts(first: Bytes, readers: Bytes): Bytes {
  const [module, { bodies }] = [takeApart(first), takeApart(readers)];
  return putTogether({ ...module, bodies: module.bodies.map((body, at) => (bodies[at].length ? bodies[at] : body)) });
}
