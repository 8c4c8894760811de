export type Encoding = 'utf8' | 'utf8-bom' | 'utf16le' | 'utf16be';

export interface Text {
  /** The text as an editor shows it, without the byte-order mark. */
  text: string;
  encoding: Encoding;
}

/** The encoding, from the byte-order mark or else from the zero bytes that ASCII text has in UTF-16. */
function encodingOf({ 0: first, 1: second, 2: third, 3: fourth }: Buffer): Encoding {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8-bom';
  if (first === 0xff && second === 0xfe) return 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  if (first && second === 0 && third && fourth === 0) return 'utf16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf16be';
  return 'utf8';
}

export function decode(bytes: Buffer): Text {
  const encoding = encodingOf(bytes);
  if (!isUtf16(encoding)) return { text: bytes.toString('utf8', encoding === 'utf8' ? 0 : 3), encoding };
  // A copy of even length, since `swap16` works in place and refuses an odd one.
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return {
    text: (encoding === 'utf16be' ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, ''),
    encoding,
  };
}

export function isUtf16(encoding: Encoding): boolean {
  return encoding === 'utf16le' || encoding === 'utf16be';
}
