export * from '@loadstone/bridges/lsp';
