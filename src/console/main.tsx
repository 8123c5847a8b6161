import './shell/fonts';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './shell/theme.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { setNonce } from 'get-nonce';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { resumeProviderSession } from './account/provider';
import { queryClient } from './api/query-client';
import { Shell } from './shell/shell';
import { colours, theme } from './shell/theme';

const nonce = document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';
// The style element that locks scrolling behind a dialog needs the nonce too.
setNonce(nonce);

const application = (
  <StrictMode>
    <MantineProvider
      theme={theme}
      cssVariablesResolver={colours}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={queryClient}>
        <Notifications position="bottom-center" />
        <Shell />
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>
);

void resumeProviderSession().finally(() => {
  createRoot(document.getElementById('console') ?? document.body).render(application);
});
