import { Type } from '@sinclair/typebox';
import { ApiError } from '../../../platform/index.js';
import { oneOf } from '../../protocol/index.js';
import { registrarRoute, REPOSITORY } from '../people/registrar-route.js';
import { CHANNELS } from './message-sender.js';

const TEXT = Type.String();

export const OUTBOX_ROUTE = registrarRoute('Trying it out')({
  endpoint: `GET ${REPOSITORY}/outbox`,
  summary: "The last messages that this instance kept instead of sending. Only for the data folder's token",
  response: Type.Array(
    Type.Object({ at: TEXT, channel: oneOf(CHANNELS), to: TEXT, subject: TEXT, text: TEXT }),
  ),
  handle({ caller }, { messageSender: { outbox } }) {
    // A registrar or administrator who could read OTPs could impersonate anyone.
    if (caller.via !== 'local')
      throw new ApiError(
        'FORBIDDEN',
        "The outbox can be read only with the token in the data folder's engines.json.",
      );
    if (!outbox) throw new ApiError('NOT_FOUND', 'The outbox is off. CADRE_OTP_OUTBOX=true switches it on.');
    return Promise.resolve(outbox);
  },
});
