import { X509Certificate } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { hasPassed, oneOf, optional } from '../../protocol/index.js';
import { inWriteTransaction } from '../context.js';
import { requiredText } from '../fields.js';
import { ADMINISTER, HOLD_CERTIFICATE, READ_CERTIFICATES } from '../permissions.js';
import { DOMAINS } from '../records.js';
import { refuse } from '../refusals.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, MESSAGE, text, TEXT } from '../schemas.js';
import { expiryOf, readCertificates, subjectOf } from './certificate.js';
import { type OwnKeys, PURPOSES } from './own-keys.js';
import {
  certificateOwner,
  certificateProblem,
  getCertificate,
  uploadCertificate,
} from './partner-certificates.js';
import { trustAuthorities } from './trust.js';

const { readRoute, writeRoute, customWriteRoute } = routeFactories('Certificates');

const UPLOAD = Type.Object({ certificateData: text(50_000), partnerDomain: text() });

const OWN_CERTIFICATE = Type.Object({
  certificateData: TEXT,
  thumbprint: TEXT,
  issuedAt: TEXT,
  expiryAt: TEXT,
  earlier: Type.Array(
    Type.String({ description: 'Certificates that have been replaced but are still valid.' }),
  ),
});

export const CERTIFICATE_ROUTES = [
  writeRoute(ADMINISTER, {
    endpoint: `POST ${PARTNER_API}/partners/certificate/ca/upload`,
    summary: 'Trust a certificate authority',
    request: UPLOAD,
    response: Type.Object({ status: TEXT, timestamp: TEXT }),
    async handle({ request: { partnerDomain, certificateData } }, context) {
      await trustAuthorities(
        context,
        readChoice(DOMAINS, partnerDomain, 'partnerDomain'),
        readCertificates(certificateData),
      );
      return { status: 'Upload Success.', timestamp: context.updated().updatedAt };
    },
  }),
  readRoute(READ_CERTIFICATES, {
    endpoint: `GET ${PARTNER_API}/partners/certificate/ca`,
    summary: 'The trusted authorities',
    response: Type.Array(
      Type.Object({ id: TEXT, partnerDomain: oneOf(DOMAINS), subject: TEXT, expiryAt: TEXT }),
    ),
    handle: async (_, { store }) =>
      (await store.authorities.all()).map(({ id, domain, pem }) => {
        const certificate = new X509Certificate(pem);
        return {
          id,
          partnerDomain: domain,
          subject: subjectOf(certificate),
          expiryAt: expiryOf(certificate),
        };
      }),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `DELETE ${PARTNER_API}/partners/certificate/ca/{id}`,
    summary: 'Stop trusting an authority, and the certificates that depend on it',
    response: MESSAGE,
    async handle({ params }, context) {
      const found = (await context.store.authorities.all()).filter(
        ({ id }) => id === params.id.toUpperCase(),
      );
      if (found.length === 0) refuse('invalid', `There is no trusted authority ${quoted(params.id)}.`);
      for (const authority of found) await context.store.authorities.delete(authority);
      await context.recordChange(params.id, 'The authority is no longer trusted.');
      return { message: 'The authority is no longer trusted.' };
    },
  }),
  customWriteRoute(HOLD_CERTIFICATE, {
    endpoint: `POST ${PARTNER_API}/partners/certificate/upload`,
    summary: "Upload a partner's or a MISP's certificate, and get it signed by Cadre",
    request: Type.Object({ partnerId: text(100), ...UPLOAD.properties }),
    response: Type.Object({ signedCertificateData: TEXT, certificateId: TEXT, timestamp: TEXT }),
    async handle({ caller, request: { partnerId, partnerDomain, certificateData } }, services) {
      const domain = readChoice(DOMAINS, partnerDomain, 'partnerDomain');
      const root = await services.ownKeys.current('ROOT');
      const { signed, id, uploadedAt } = await inWriteTransaction(
        services,
        caller,
        HOLD_CERTIFICATE,
        async (context) => {
          const owner = await certificateOwner(context, requiredText(partnerId, 'partnerId'), {
            mustBeActive: true,
          });
          return uploadCertificate(context, root, owner, domain, certificateData);
        },
      );
      return { signedCertificateData: signed, certificateId: id, timestamp: uploadedAt };
    },
  }),
  readRoute(READ_CERTIFICATES, {
    endpoint: `GET ${PARTNER_API}/partners/{id}/certificate`,
    summary: "A partner's or a MISP's certificate, as Cadre signed it",
    response: Type.Object({
      certificateData: TEXT,
      timestamp: TEXT,
      subject: TEXT,
      expiryAt: TEXT,
      fault: MAYBE_TEXT,
    }),
    async handle({ params }, context) {
      const stored = await getCertificate(context.store, await certificateOwner(context, params.id));
      const problem = await certificateProblem(context.store, stored);
      return {
        certificateData: stored.signed,
        timestamp: stored.uploadedAt,
        subject: subjectOf(new X509Certificate(stored.signed)),
        expiryAt: stored.expiresAt,
        fault: problem ? `It ${problem}.` : null,
      };
    },
  }),
  readRoute(READ_CERTIFICATES, {
    endpoint: `GET ${PARTNER_API}/certificates/{referenceId}`,
    summary: `Cadre's own certificate: ${PURPOSES.join(', ')}`,
    response: OWN_CERTIFICATE,
    handle: ({ params }, { ownKeys }) => ownCertificateResponse(ownKeys, params.referenceId),
  }),
  customWriteRoute(ADMINISTER, {
    endpoint: `POST ${PARTNER_API}/certificates/{referenceId}/rotate`,
    summary: "Replace one of Cadre's own keys",
    request: Type.Object({ revokeEarlier: optional(Type.Boolean()) }),
    response: OWN_CERTIFICATE,
    async handle({ caller, params: { referenceId }, request }, { ownKeys }) {
      await ownKeys.rotate(
        caller,
        readChoice(PURPOSES, referenceId, 'referenceId'),
        request.revokeEarlier === true,
      );
      return ownCertificateResponse(ownKeys, referenceId);
    },
  }),
];

function readChoice<Name extends string>(names: readonly Name[], input: string, field: string): Name {
  const wanted = requiredText(input, field).toUpperCase();
  return (
    names.find((name) => name === wanted) ??
    refuse('invalid', `${field}: must be one of ${names.join(', ')}.`)
  );
}

async function ownCertificateResponse(ownKeys: OwnKeys, referenceId: string) {
  const purpose = readChoice(PURPOSES, referenceId, 'referenceId');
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
