import { keepPreviousData, MutationCache, QueryClient } from '@tanstack/react-query';
import { activeProposal } from './active-proposal';
import { ApiError } from './api-error';
import { user } from './session';

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 15_000,
      placeholderData: keepPreviousData,
      // The server is often on the same machine or network, so requests are sent even if the browser reports that it
      // is offline.
      networkMode: 'always',
      retry: (failures, error) =>
        failures < 1 && error instanceof ApiError && [0, 503].includes(error.status),
    },
    mutations: { networkMode: 'always' },
  },
  // Any write may change any response, so it invalidates every query. The mutation stays pending until the page's
  // queries have refetched, which avoids a flash of stale data. `meta.leavesPage` skips that wait.
  mutationCache: new MutationCache({
    onSuccess: (_data, _variables, _context, { meta }) =>
      meta?.changesNothing ? undefined : refresh(meta?.leavesPage === true),
  }),
});

function refresh(isLeaving: boolean): Promise<void> | undefined {
  const refreshing = queryClient.invalidateQueries();
  return isLeaving ? undefined : refreshing;
}

// What the server returns depends on who is signed in, so a change of user invalidates every query.
let username = user.get()?.username;
user.subscribe(() => {
  const current = user.get()?.username;
  if (current === username) return;
  username = current;
  void queryClient.invalidateQueries();
});

// A page must not show, even for a moment, what it read outside the proposal that it now writes to.
activeProposal.subscribe(() => void queryClient.resetQueries());
