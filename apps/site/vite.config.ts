import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig, type Plugin } from 'vite';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // For the server of `loadstone ui`. Alone, the page asks for nothing.
  "connect-src 'self'",
  // CodeMirror writes its styles into the page.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the build, since the development server needs inline scripts and a socket. */
const forbidRemoteLoads: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

export default defineConfig({
  base: './',
  plugins: [react(), forbidRemoteLoads],
  resolve: { conditions: ['loadstone-source', ...defaultClientConditions] },
  worker: { format: 'es' },
  // The worker's imports are otherwise found late, which reloads the page on a first visit.
  optimizeDeps: { entries: ['index.html', 'src/engine/worker.ts'] },
  // Vite asks for a view's own styles only once, so a view that failed to load would come back without them.
  build: { cssCodeSplit: false, assetsInlineLimit: 0, chunkSizeWarningLimit: 1200 },
});
