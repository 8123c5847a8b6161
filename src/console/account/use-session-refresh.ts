import { useIdle } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { api, resultOf } from '../api/client';
import { user } from '../api/session';

const MINUTE = 60_000;

/** While someone is at work, renews their token even though they send nothing, and follows changes of role. */
export function useSessionUpkeep(): void {
  const isIdle = useIdle(4 * MINUTE, { initialState: false });
  useQuery({
    queryKey: ['me'],
    async queryFn() {
      const { username, role } = await resultOf(api.GET('/v1/auth/me'));
      if (user.get()?.username === username) user.set({ username, role });
      return role;
    },
    enabled: user.useValue() !== null,
    refetchInterval: isIdle ? false : 2 * MINUTE,
  });
}
