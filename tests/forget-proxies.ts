// Tests reach only the servers that they start, whatever proxy this computer uses.
for (const name of Object.keys(process.env)) {
  if (/^(npm_config_)?(\w+_)?proxy$/i.test(name)) delete process.env[name];
}
