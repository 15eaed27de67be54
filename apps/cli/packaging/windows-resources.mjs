import { NtExecutable, NtExecutableResource, Resource } from 'resedit';

/** Node's executable under Loadstone's name and version, without the signature that any change to it would break. */
export function relabel(node, version) {
  const executable = NtExecutable.from(node, { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  for (const info of Resource.VersionInfo.fromEntries(resources.entries)) {
    info.setFileVersion(version);
    info.setProductVersion(version);
    for (const language of info.getAllLanguagesForStringValues()) {
      info.removeStringValue(language, 'CompanyName');
      info.setStringValues(language, {
        ProductName: 'Loadstone',
        FileDescription: 'Loadstone',
        InternalName: 'loadstone',
        OriginalFilename: 'loadstone.exe',
        LegalCopyright: 'MIT licence. Holds Node.js and other libraries; see "loadstone licences".',
      });
    }
    info.outputToResourceEntries(resources.entries);
  }
  resources.outputResource(executable);
  return Buffer.from(executable.generate());
}

/** Injection leaves the header's checksum wrong. Zero says that there is none, which is usual for a program. */
export function withoutChecksum(program) {
  program.writeUInt32LE(0, program.readUInt32LE(0x3c) + 24 + 64);
  return program;
}
