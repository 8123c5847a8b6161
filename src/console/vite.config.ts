import { defineConfig } from 'vite';

export default defineConfig({
  // The server puts a fresh nonce in its place, for the style elements that the components write.
  html: { cspNonce: 'NONCE' },
  // The content security policy allows no data: fonts.
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    license: { fileName: 'assets/licences.md' },
    chunkSizeWarningLimit: 1000,
    // "use client" means nothing without a React server.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  logLevel: 'warn',
  server: { proxy: { '/v1': `http://127.0.0.1:${process.env.PORT ?? 8082}` } },
});
