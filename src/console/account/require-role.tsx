import { ShieldX } from 'lucide-react';
import { type ReactNode } from 'react';
import { user } from '../api/session';
import { useWords } from '../ui/i18n';
import { Empty, SignInNeeded } from '../ui/states';
import { words } from './messages';

interface GateProps {
  /** Any one of these. Unset lets everyone through. */
  roles: readonly string[] | undefined;
  otherwise?: ReactNode;
  children: ReactNode;
}

/** The one place that reads the user's roles. It only hides; the server decides. */
export function useRoleCheck(): (roles: GateProps['roles']) => boolean {
  const held = user.useValue()?.role.split(',') ?? [];
  return (roles) => roles?.some((role) => held.includes(role)) ?? true;
}

export const useMay = (roles: GateProps['roles']) => useRoleCheck()(roles);

export function RoleGate({ roles, otherwise = null, children }: GateProps) {
  return useMay(roles) ? children : otherwise;
}

/** For a whole page, which says why it is shut. */
export function RoleWall({ roles, children }: GateProps) {
  const t = useWords(words);
  const shut = user.useValue() ? (
    <Empty icon={ShieldX} title={t('notAllowed')} hint={t('notAllowedHint')} />
  ) : (
    <SignInNeeded />
  );
  return (
    <RoleGate roles={roles} otherwise={shut}>
      {children}
    </RoleGate>
  );
}
