import { isMainThread, Worker } from 'node:worker_threads';
import { runAnalyst, serveLanguage } from '@loadstone/bridges/lsp';

if (isMainThread) {
  const startThread = (workerData: unknown): Worker => new Worker(import.meta.filename, { workerData });
  void serveLanguage({ input: process.stdin, output: process.stdout, startThread });
} else {
  runAnalyst();
}
