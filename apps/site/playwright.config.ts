import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/find-chromium.mjs';

const chromium = findChromium();
if (!chromium) throw new Error('These tests need chromium on the PATH.');

// Another port lets two checkouts run these tests at once.
const port = Number(process.env.SITE_PORT ?? 4739);
// A sub-path, since that is how a static site is usually hosted.
const url = `http://127.0.0.1:${port}/some/folder/`;

export default defineConfig({
  testDir: 'e2e',
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: chromium,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    },
  },
  webServer: {
    // The command line's build holds the site's, and the tests of `ui` run it.
    command: `node ../cli/build.mjs && vite preview --outDir ../cli/dist/site --host 127.0.0.1 --port ${port} --strictPort --base /some/folder/`,
    url,
    timeout: 300_000,
  },
});
