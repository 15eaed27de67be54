const SIGNATURE_POINTER = 0x3c;
/** From the signature: the file header, then this far into the optional header. */
const SUBSYSTEM_OFFSET = 24 + 68;
const WINDOWED = 2;

/** A copy of a Windows program for which Windows opens no console window, or nothing if it is no such program. */
export function withoutConsole(program: Uint8Array): Buffer | undefined {
  const copy = Buffer.from(program);
  if (copy.length < SIGNATURE_POINTER + 4 || copy.toString('latin1', 0, 2) !== 'MZ') return undefined;
  const signature = copy.readUInt32LE(SIGNATURE_POINTER);
  if (copy.toString('latin1', signature, signature + 4) !== 'PE\0\0') return undefined;
  if (signature + SUBSYSTEM_OFFSET + 2 > copy.length) return undefined;
  copy.writeUInt16LE(WINDOWED, signature + SUBSYSTEM_OFFSET);
  return copy;
}
