import { useIdle } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { api, resultOf } from '../api/client';
import { user } from '../api/session';

const MINUTE = 60_000;

/**
 * Polls `/v1/auth/me` while the user is active. This renews the token during work that sends no requests, such as a
 * long edit, and picks up changes to the user's roles.
 */
export function useSessionRefresh(): void {
  const isIdle = useIdle(4 * MINUTE, { initialState: false });
  useQuery({
    queryKey: ['me'],
    async queryFn() {
      const { username, role } = await resultOf(api.GET('/v1/auth/me'));
      if (user.get()?.username === username) user.set({ ...user.get(), username, role });
      return role;
    },
    enabled: user.useValue() !== null,
    refetchInterval: isIdle ? false : 2 * MINUTE,
  });
}
