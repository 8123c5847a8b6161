import { times } from '../../support/times.js';
import { accepted, refused, trial, underAndOver } from './trial.js';

const PASSWORD = 'long enough';
const DAY_MS = 86_400_000;

const text = (length) => 'x'.repeat(length);

const createUser = (api, username, password = PASSWORD) =>
  api.json('POST', '/v1/users', { username, password, roles: ['READER'] });

const createToken = async (api, token) => (await api.signIn()).json('POST', '/v1/auth/tokens', token);

async function signInAfter(api, wrongNames) {
  await createUser(api, 'guesser');
  await api.send('POST', '/v1/users/guesser/activate');
  for (const name of wrongNames) await api.nobody.login(name, 'a wrong one');
  return api.nobody.login('guesser', PASSWORD);
}

export const ACCESS = [
  ...underAndOver(
    'User name: 100 characters',
    [100, accepted()],
    [1e6, /limit of 100 char/],
    createUser,
    text,
  ),
  ...underAndOver(
    'Password: 1,024 characters',
    [1024, accepted()],
    [1e6, /limit of 1,024 char/],
    (api, length) => createUser(api, 'long', text(length)),
  ),
  ...underAndOver('Password: at least 8 characters', [8, accepted()], [1, /8 characters/], (api, length) =>
    createUser(api, 'short', text(length)),
  ),
  ...underAndOver(
    'Token name: 100 characters',
    [100, accepted()],
    [1e6, /limit of 100 char/],
    (api, length) => createToken(api, { name: text(length) }),
  ),
  ...underAndOver('Token life: 366 days', [365.9, accepted()], [36_600, /366 days/], (api, days) =>
    createToken(api, { name: 'long', expiresAt: new Date(Date.now() + days * DAY_MS).toISOString() }),
  ),
  ...underAndOver('Wrong passwords for a name: 5', [4, accepted()], [20, /too many failed/], (api, count) =>
    signInAfter(api, Array(count).fill('guesser')),
  ),
  // These come last, since they lock this address out for a minute.
  trial('Wrong passwords from an address: 60', '30, after the 9 above', accepted(), (api) =>
    signInAfter(
      api,
      times(30, (index) => `nobody${index}`),
    ),
  ),
  trial('Wrong passwords from an address: 60', '200', refused(/too many failed/), (api) =>
    signInAfter(
      api,
      times(200, (index) => `unknown${index}`),
    ),
  ),
];
