import { defineConfig } from 'vite';

export default defineConfig({
  // The server replaces this placeholder with a fresh nonce, which the components' style elements need.
  html: { cspNonce: 'NONCE' },
  // The content security policy allows no data: fonts.
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    license: { fileName: 'assets/licences.md' },
    chunkSizeWarningLimit: 1000,
    // Silences warnings about "use client", which has no effect without React Server Components.
    rolldownOptions: { input: ['index.html', 'profile.html'], checks: { moduleLevelDirective: false } },
  },
  logLevel: 'warn',
  server: { proxy: { '/v1': `http://127.0.0.1:${process.env.PORT ?? 8082}` } },
});
