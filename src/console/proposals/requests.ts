import { useQuery } from '@tanstack/react-query';
import { api, resultOf, type Schemas } from '../api/client';

export type Proposal = Schemas['Proposal'];
export type Status = Schemas['ProposalStatus'];

export const OPEN: Status[] = ['draft', 'changes-requested', 'submitted'];

export const pathOf = (id: string) => ({ params: { path: { id } } });

export function useProposal(id: string) {
  return useQuery({
    queryKey: ['proposal', id],
    queryFn: () => resultOf(api.GET('/v1/entity/proposals/{id}', pathOf(id))),
    placeholderData: undefined,
    staleTime: 0,
  });
}

export function useProposals(query: { status: Status[]; limit?: number; offset?: number }) {
  return useQuery({
    queryKey: ['proposals', query],
    queryFn: () => resultOf(api.GET('/v1/entity/proposals', { params: { query } })),
    staleTime: 0,
  });
}
