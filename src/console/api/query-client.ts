import { keepPreviousData, MutationCache, QueryClient } from '@tanstack/react-query';
import { ApiFailure } from './api-error';
import { user } from './session';

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 15_000,
      placeholderData: keepPreviousData,
      // Cadre is often on the same machine or network, whatever the browser thinks of being online.
      networkMode: 'always',
      retry: (failures, error) =>
        failures < 1 && error instanceof ApiFailure && [0, 503].includes(error.status),
    },
    mutations: { networkMode: 'always' },
  },
  // Any write may change any answer. Waiting for those on the page spares it a flash of the old ones.
  mutationCache: new MutationCache({
    onSuccess: (_data, _variables, _context, { meta }) =>
      meta?.changesNothing ? undefined : refresh(meta?.leavesPage === true),
  }),
});

function refresh(isLeaving: boolean): Promise<void> | undefined {
  const refreshing = queryClient.invalidateQueries();
  return isLeaving ? undefined : refreshing;
}

let username = user.get()?.username;
user.subscribe(() => {
  if (username === (username = user.get()?.username)) return;
  void queryClient.invalidateQueries();
});
