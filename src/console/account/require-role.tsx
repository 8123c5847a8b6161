import { useQuery } from '@tanstack/react-query';
import { ShieldX } from 'lucide-react';
import { type ReactNode } from 'react';
import { activeProposal } from '../api/active-proposal';
import { api, resultOf } from '../api/client';
import { user } from '../api/session';
import { useTranslation } from '../ui/i18n';
import { Empty, SignInNeeded } from '../ui/states';
import { messages } from './messages';
import { EDITORS } from './roles';

interface RequireRoleProps {
  /** The user needs at least one of these roles. If it is undefined, everyone is allowed. */
  roles: readonly string[] | undefined;
  fallback?: ReactNode;
  children: ReactNode;
}

/** Every role check in the console goes through this hook. It only hides controls; the server enforces access. */
export function useRoleCheck(): (roles: RequireRoleProps['roles']) => boolean {
  const held = new Set(user.useValue()?.role.split(','));
  const isInProposal = activeProposal.useId() !== undefined;
  const { data: isReviewRequired } = useQuery({
    queryKey: ['review required'],
    queryFn: async () =>
      (await resultOf(api.GET('/v1/entity/proposals', { params: { query: { limit: 0 } } }))).isReviewRequired,
    enabled: held.has('EDITOR'),
    staleTime: 'static',
  });
  if (held.has('EDITOR')) held.add('AUTHOR');
  const mayEdit = isInProposal ? held.has('AUTHOR') : held.has('EDITOR') && !isReviewRequired;
  return (roles) =>
    roles === EDITORS ? mayEdit || held.has('ADMIN') : (roles?.some((role) => held.has(role)) ?? true);
}

export const useHasRole = (roles: RequireRoleProps['roles']) => useRoleCheck()(roles);

export function RequireRole({ roles, fallback = null, children }: RequireRoleProps) {
  return useHasRole(roles) ? children : fallback;
}

/** Protects a whole page. Without the role, it shows a sign-in prompt or says that the account lacks access. */
export function RequireRoleForPage({ roles, children }: RequireRoleProps) {
  const t = useTranslation(messages);
  const denied = user.useValue() ? (
    <Empty icon={ShieldX} title={t('notAllowed')} hint={t('notAllowedHint')} />
  ) : (
    <SignInNeeded />
  );
  return (
    <RequireRole roles={roles} fallback={denied}>
      {children}
    </RequireRole>
  );
}
