// Builds the command line that the root `bin` points to, which makes `npm install git+URL` work.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

// pnpm runs this after each install too, but its users build when they choose to.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // npm cannot install a pnpm workspace, and hands down settings (such as --global) that must not reach pnpm.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location)$/i.test(name)),
  );
  const run = (command) => execSync(command, { stdio: ['ignore', 2, 2], env: { ...env, CI: 'true' } });
  run(`npx --yes ${packageManager} install --frozen-lockfile --ignore-scripts --filter "@loadstone/cli..."`);
  run('node apps/cli/build.mjs');
}
