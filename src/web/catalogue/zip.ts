/* A ZIP file made by the browser's own compressor. A gzip stream has all that an entry needs: deflated bytes and a CRC. */

const GZIP = { header: 10, trailer: 8 };
const MOST_BYTES = 2 ** 32 - 1;
const [VERSION, DEFLATED, FIRST_OF_JANUARY_2000] = [20, 8, 0x2821];

export type Pieces = Iterable<string> | AsyncIterable<string>;

/** Little-endian numbers, each with its width in bytes. */
function packed(...numbers: (readonly [bytes: 2 | 4, value: number])[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    numbers.flatMap(([bytes, value]) => [0, 8, 16, 24].slice(0, bytes).map((shift) => value >>> shift)),
  );
}

async function deflated(pieces: Pieces): Promise<{ data: Blob; crc: number; size: number }> {
  const { readable, writable } = new CompressionStream('gzip');
  const writer = writable.getWriter();
  let size = 0;
  const write = async (): Promise<void> => {
    for await (const piece of pieces) {
      const bytes = new TextEncoder().encode(piece);
      size += bytes.length;
      if (size > MOST_BYTES) throw new RangeError('An entry is too large for a ZIP file');
      await writer.write(bytes);
    }
    await writer.close();
  };
  const [gzip] = await Promise.all([new Response(readable).blob(), write()]);
  const crc = new DataView(await gzip.slice(-GZIP.trailer).arrayBuffer()).getUint32(0, true);
  return { data: gzip.slice(GZIP.header, -GZIP.trailer), crc, size };
}

/** The paths must be ASCII. */
export async function zipOf(files: Readonly<Record<string, Pieces>>, type: string): Promise<Blob> {
  const entries: Blob[] = [];
  const listings: Blob[] = [];
  let offset = 0;
  for (const [path, pieces] of Object.entries(files)) {
    const { data, crc, size } = await deflated(pieces);
    const method = packed([2, VERSION], [2, 0], [2, DEFLATED], [2, 0], [2, FIRST_OF_JANUARY_2000]);
    const sizes = packed([4, crc], [4, data.size], [4, size], [2, path.length], [2, 0]);
    const place = packed([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    const entry = new Blob(['PK\x03\x04', method, sizes, path, data]);
    entries.push(entry);
    listings.push(new Blob(['PK\x01\x02', packed([2, VERSION]), method, sizes, place, path]));
    offset += entry.size;
  }
  const directory = new Blob(listings);
  const end = packed(
    [2, 0],
    [2, 0],
    [2, entries.length],
    [2, entries.length],
    [4, directory.size],
    [4, offset],
    [2, 0],
  );
  return new Blob([...entries, directory, 'PK\x05\x06', end], { type });
}
