// Skyrim SE's file formats, as far as a sort reads them.
const HEADER = 24;
const RECORD_BODY = 40;

function writeHeader(bytes, at, type, ...fields) {
  bytes.write(type, at, 'latin1');
  fields.forEach((value, i) => {
    bytes.writeUInt32LE(value, at + 4 + 4 * i);
  });
}

/** A group of records, whose bodies are zeros of the sizes that `sizeOf` gives. */
export function groupBytes(formIds, sizeOf = () => RECORD_BODY) {
  const sizes = formIds.map(sizeOf);
  const bytes = Buffer.alloc(sizes.reduce((sum, size) => sum + HEADER + size, HEADER));
  writeHeader(bytes, 0, 'GRUP', bytes.length);
  let at = HEADER;
  formIds.forEach((id, i) => {
    writeHeader(bytes, at, 'STAT', sizes[i], 0, id);
    at += HEADER + sizes[i];
  });
  return bytes;
}

function withHeader(type, parts, fieldsFor) {
  const bytes = Buffer.concat([Buffer.alloc(HEADER), ...parts]);
  writeHeader(bytes, 0, type, ...fieldsFor(bytes.length));
  return bytes;
}

export function nestGroups(groups) {
  return withHeader('GRUP', groups, (length) => [length]);
}

export function pluginBytes(masters, formIds, flags) {
  const fields = masters.map((name) => Buffer.from(`MAST${String.fromCharCode(name.length + 1)}\0${name}\0`, 'latin1'));
  return Buffer.concat([withHeader('TES4', fields, (length) => [length - HEADER, flags]), groupBytes(formIds)]);
}

/** The index of a version 105 archive, from pairs of a folder's name and its files' names. */
export function archiveBytes(folders) {
  const files = folders.flatMap(([, names]) => names);
  const fileNames = Buffer.from(files.map((name) => `${name}\0`).join(''), 'latin1');
  const folderNamesLength = folders.reduce((sum, [name]) => sum + name.length + 1, 0);
  const head = Buffer.alloc(36 + 24 * folders.length);
  writeHeader(head, 0, 'BSA\0', 105, 36, 3, folders.length, files.length, folderNamesLength, fileNames.length);
  let offset = head.length + fileNames.length;
  const blocks = folders.map(([name, names], i) => {
    const block = Buffer.alloc(name.length + 2 + 16 * names.length);
    block.write(String.fromCharCode(name.length + 1) + name, 'latin1');
    head.writeUInt32LE(names.length, 36 + 24 * i + 8);
    head.writeUInt32LE(offset, 36 + 24 * i + 16);
    offset += block.length;
    return block;
  });
  return Buffer.concat([head, ...blocks, fileNames]);
}
