import { X509Certificate } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { hasPassed, oneOf, optional } from '../../protocol/index.js';
import { PM, routesOf, write } from '../context.js';
import { given, MAYBE_TEXT, MESSAGE, text, TEXT } from '../fields.js';
import { ADMINISTER, HOLD_CERTIFICATE, READ_CERTIFICATES } from '../permissions.js';
import { DOMAINS } from '../records.js';
import { refuse } from '../refusals.js';
import { expiryOf, readCertificates, subjectOf } from './certificate.js';
import { type OwnKeys, PURPOSES } from './own-keys.js';
import { certificateFault, heldCertificate, holderOf, uploadCertificate } from './partner-certificates.js';
import { trustAuthorities } from './trust.js';

const { question, change, preparedChange } = routesOf('Certificates');

const UPLOAD = Type.Object({ certificateData: text(50_000), partnerDomain: text() });

const OWN = Type.Object({
  certificateData: TEXT,
  thumbprint: TEXT,
  issuedAt: TEXT,
  expiryAt: TEXT,
  earlier: Type.Array(Type.String({ description: 'Those that are replaced, but still count.' })),
});

export const CERTIFICATE_ROUTES = [
  change(ADMINISTER, {
    endpoint: `POST ${PM}/partners/certificate/ca/upload`,
    summary: 'Trust a certificate authority',
    request: UPLOAD,
    response: Type.Object({ status: TEXT, timestamp: TEXT }),
    async handle({ request: { partnerDomain, certificateData } }, desk) {
      await trustAuthorities(
        desk,
        oneNamed(DOMAINS, partnerDomain, 'partnerDomain'),
        readCertificates(certificateData),
      );
      return { status: 'Upload Success.', timestamp: desk.updated().updatedAt };
    },
  }),
  question(READ_CERTIFICATES, {
    endpoint: `GET ${PM}/partners/certificate/ca`,
    summary: 'The trusted authorities',
    response: Type.Array(
      Type.Object({ id: TEXT, partnerDomain: oneOf(DOMAINS), subject: TEXT, expiryAt: TEXT }),
    ),
    handle: async (_, { books }) =>
      (await books.authorities.all()).map(({ id, domain, pem }) => {
        const certificate = new X509Certificate(pem);
        return {
          id,
          partnerDomain: domain,
          subject: subjectOf(certificate),
          expiryAt: expiryOf(certificate),
        };
      }),
  }),
  change(ADMINISTER, {
    endpoint: `DELETE ${PM}/partners/certificate/ca/{id}`,
    summary: 'Stop trusting an authority, and all that rests on it',
    response: MESSAGE,
    async handle({ params }, desk) {
      const found = (await desk.books.authorities.all()).filter(({ id }) => id === params.id.toUpperCase());
      if (found.length === 0) refuse('invalid', `There is no trusted authority ${quoted(params.id)}.`);
      for (const authority of found) await desk.books.authorities.delete(authority);
      await desk.note(params.id, 'The authority is no longer trusted.');
      return { message: 'The authority is no longer trusted.' };
    },
  }),
  preparedChange(HOLD_CERTIFICATE, {
    endpoint: `POST ${PM}/partners/certificate/upload`,
    summary: "Upload a partner's or a MISP's certificate, and get it signed by Cadre",
    request: Type.Object({ partnerId: text(100), ...UPLOAD.properties }),
    response: Type.Object({ signedCertificateData: TEXT, certificateId: TEXT, timestamp: TEXT }),
    async handle({ caller, request: { partnerId, partnerDomain, certificateData } }, services) {
      const [domain, root] = [
        oneNamed(DOMAINS, partnerDomain, 'partnerDomain'),
        await services.ownKeys.current('ROOT'),
      ];
      const { signed, id, uploadedAt } = await write(services, caller, HOLD_CERTIFICATE, async (desk) => {
        const holder = await holderOf(desk, given(partnerId, 'partnerId'), { mustBeActive: true });
        return uploadCertificate(desk, root, holder, domain, certificateData);
      });
      return { signedCertificateData: signed, certificateId: id, timestamp: uploadedAt };
    },
  }),
  question(READ_CERTIFICATES, {
    endpoint: `GET ${PM}/partners/{id}/certificate`,
    summary: "A partner's or a MISP's certificate, as Cadre signed it",
    response: Type.Object({
      certificateData: TEXT,
      timestamp: TEXT,
      subject: TEXT,
      expiryAt: TEXT,
      fault: MAYBE_TEXT,
    }),
    async handle({ params }, desk) {
      const held = await heldCertificate(desk.books, await holderOf(desk, params.id));
      const fault = await certificateFault(desk.books, held);
      return {
        certificateData: held.signed,
        timestamp: held.uploadedAt,
        subject: subjectOf(new X509Certificate(held.signed)),
        expiryAt: held.expiresAt,
        fault: fault ? `It ${fault}.` : null,
      };
    },
  }),
  question(READ_CERTIFICATES, {
    endpoint: `GET ${PM}/certificates/{referenceId}`,
    summary: `Cadre's own certificate: ${PURPOSES.join(', ')}`,
    response: OWN,
    handle: ({ params }, { ownKeys }) => presentOwn(ownKeys, params.referenceId),
  }),
  preparedChange(ADMINISTER, {
    endpoint: `POST ${PM}/certificates/{referenceId}/rotate`,
    summary: "Replace one of Cadre's own keys",
    request: Type.Object({ revokeEarlier: optional(Type.Boolean()) }),
    response: OWN,
    async handle({ caller, params: { referenceId }, request }, { ownKeys }) {
      await ownKeys.rotate(
        caller,
        oneNamed(PURPOSES, referenceId, 'referenceId'),
        request.revokeEarlier === true,
      );
      return presentOwn(ownKeys, referenceId);
    },
  }),
];

function oneNamed<Name extends string>(names: readonly Name[], written: string, field: string): Name {
  const wanted = given(written, field).toUpperCase();
  return (
    names.find((name) => name === wanted) ??
    refuse('invalid', `${field}: must be one of ${names.join(', ')}.`)
  );
}

async function presentOwn(ownKeys: OwnKeys, referenceId: string) {
  const purpose = oneNamed(PURPOSES, referenceId, 'referenceId');
  const { pem, thumbprint, issuedAt, expiresAt } = await ownKeys.current(purpose);
  const earlier = (await ownKeys.all(purpose)).filter(
    (old) => old.thumbprint !== thumbprint && !hasPassed(old.expiresAt),
  );
  return {
    certificateData: pem,
    thumbprint,
    issuedAt,
    expiryAt: expiresAt,
    earlier: earlier.map((old) => old.pem),
  };
}
