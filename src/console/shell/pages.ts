import {
  ArrowLeftRight,
  BadgeCheck,
  ChartNoAxesColumn,
  GitPullRequestDraft,
  Grid3x3,
  Handshake,
  History,
  IdCard,
  Languages,
  type LucideIcon,
  MapPinned,
  Network,
  Table2,
  Tag,
  Upload,
  UsersRound,
} from 'lucide-react';
import type { ComponentType } from 'react';
import {
  ADMINS,
  AUTHORS,
  PARTNER_MANAGERS,
  PARTNERS,
  PLANNERS,
  POLICY_MANAGERS,
  READERS,
  REGISTRARS,
  ZONAL_ADMINS,
} from '../account/roles';
import { Users } from '../account/users';
import { Catalogue } from '../catalogue/catalogue';
import { Changes } from '../changes/changes';
import { Compare } from '../compare/compare';
import { Coverage } from '../coverage/coverage';
import { EntityPage } from '../entity/entity-page';
import { Explore } from '../explore/explore';
import { Import } from '../import/import';
import { MasterData } from '../master-data/master-data';
import { Matrix } from '../matrix/matrix';
import { OutlinePage } from '../outline/outline-page';
import { Partnerships } from '../partnerships/partnerships';
import { RegisterPartner } from '../partnerships/register';
import { People } from '../people/people';
import { Proposals } from '../proposals/proposals';
import { Quality } from '../quality/quality';
import { Releases } from '../releases/releases';
import { Workbench } from '../translate/workbench';
import type { messages } from './messages';

interface ConsolePage {
  path: string;
  Content: ComponentType;
  /** The user needs at least one of these roles. If it is undefined, the console allows everyone. */
  roles?: readonly string[];
  /** An author gets to it only through a proposal. */
  isForEditing?: boolean;
  link?: { label: keyof typeof messages; Icon: LucideIcon };
}

export const PAGES: ConsolePage[] = [
  { path: '/', Content: Explore, link: { label: 'explore', Icon: Network } },
  { path: '/catalogue', Content: Catalogue, link: { label: 'catalogue', Icon: Table2 } },
  { path: '/entity', Content: EntityPage },
  { path: '/outline', Content: OutlinePage, roles: AUTHORS, isForEditing: true },
  {
    path: '/translate',
    Content: Workbench,
    roles: AUTHORS,
    isForEditing: true,
    link: { label: 'translations', Icon: Languages },
  },
  {
    path: '/import',
    Content: Import,
    roles: AUTHORS,
    isForEditing: true,
    link: { label: 'import', Icon: Upload },
  },
  {
    path: '/proposals',
    Content: Proposals,
    roles: READERS,
    link: { label: 'proposals', Icon: GitPullRequestDraft },
  },
  { path: '/compare', Content: Compare, link: { label: 'compare', Icon: ArrowLeftRight } },
  { path: '/matrix', Content: Matrix, link: { label: 'matrix', Icon: Grid3x3 } },
  { path: '/quality', Content: Quality, link: { label: 'quality', Icon: BadgeCheck } },
  { path: '/changes', Content: Changes, roles: READERS, link: { label: 'changes', Icon: History } },
  { path: '/releases', Content: Releases, link: { label: 'releases', Icon: Tag } },
  {
    path: '/master-data',
    Content: MasterData,
    roles: ZONAL_ADMINS,
    link: { label: 'masterData', Icon: MapPinned },
  },
  {
    path: '/partners',
    Content: Partnerships,
    roles: [...PARTNERS, ...PARTNER_MANAGERS, ...POLICY_MANAGERS],
    link: { label: 'partners', Icon: Handshake },
  },
  { path: '/people', Content: People, roles: REGISTRARS, link: { label: 'people', Icon: IdCard } },
  {
    path: '/coverage',
    Content: Coverage,
    roles: PLANNERS,
    link: { label: 'coverage', Icon: ChartNoAxesColumn },
  },
  { path: '/register-partner', Content: RegisterPartner },
  { path: '/users', Content: Users, roles: ADMINS, link: { label: 'users', Icon: UsersRound } },
];
