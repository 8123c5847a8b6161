import { Textarea, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { api, resultOf, type Schemas } from '../api/client';
import { Dialog } from '../ui/dialog';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';
import { pathOf, type Proposal } from './requests';

interface Props {
  /** Without it, the dialog starts a new one. */
  proposal?: Proposal;
  onSaved: (id: string) => void;
  onClose: () => void;
}

export function HeadingDialog({ proposal, onSaved, onClose }: Props) {
  const t = useTranslation(messages);
  const save = useMutation({
    mutationFn: (body: Schemas['ProposalHeading']) =>
      resultOf(
        proposal
          ? api.PUT('/v1/entity/proposals/{id}', { ...pathOf(proposal.id), body })
          : api.POST('/v1/entity/proposals', { body }),
      ),
    onSuccess: ({ id }) => onSaved(id),
  });
  return (
    <Dialog
      title={t(proposal ? 'retitle' : 'start')}
      action={t(proposal ? 'save' : 'startAction')}
      write={save}
      onClose={onClose}
      onSubmit={(field) => save.mutate({ title: field('title'), description: field('description') })}
    >
      <TextInput
        name="title"
        label={t('title')}
        defaultValue={proposal?.title}
        required
        maxLength={200}
        dir="auto"
        data-autofocus
      />
      <Textarea
        name="description"
        label={t('why')}
        defaultValue={proposal?.description}
        maxLength={5000}
        rows={4}
        dir="auto"
      />
    </Dialog>
  );
}
