import iconv from 'iconv-lite';

/** By the first two bytes: a byte-order mark, or `<`. */
const WIDE: Readonly<Record<string, string>> = {
  fffe: 'utf-16le',
  '3c00': 'utf-16le',
  feff: 'utf-16be',
  '003c': 'utf-16be',
};

const LOOSE_EQUALS = /\s=["'\s]|=\s/;
const TAG = /<!\[CDATA\[[^\]]*\]\]>|(<[\w:][^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>)/g;

function hasLooseEquals(pieces: readonly Buffer[]): boolean {
  return pieces.some((piece, at) =>
    LOOSE_EQUALS.test((pieces[at - 1]?.subarray(-2).toString('latin1') ?? '') + piece.toString('latin1')),
  );
}

function tightened(tag: string): string {
  return tag.replace(/"[^"]*"|'[^']*'|([ \t\r\n=]+)/g, (all, gap?: string) => (gap?.includes('=') ? '=' : all));
}

/** A part as the parser needs it: in UTF-8, and with no space around an attribute's `=`. XML allows both. */
export function plainXml(pieces: Buffer[]): Buffer[] {
  const wide = WIDE[pieces[0]?.toString('hex', 0, 2) ?? ''];
  const narrow = wide ? [Buffer.from(iconv.decode(Buffer.concat(pieces), wide))] : pieces;
  if (!hasLooseEquals(narrow)) return narrow;
  const text = Buffer.concat(narrow).toString('latin1');
  return [
    Buffer.from(
      text.replace(TAG, (all, tag?: string) => (tag && LOOSE_EQUALS.test(tag) ? tightened(tag) : all)),
      'latin1',
    ),
  ];
}
