import { openCollections } from '../collections.js';
import type { Services } from '../services.js';
import { personReader, type PersonRequest } from './person-request.js';
import { newUins, savePeople } from './store.js';

/** How many hold each of the sample's positions at its two centres. Some groups are small enough to be withheld. */
const STAFF = { 'CH-P1': [26, 19], 'CH-P2': [9, 12], 'CH-P3': [8, 6], 'CH-P4': [7, 3], 'CH-P5': [2, 1] };
const CENTRES = ['9001', '9002'];

/** Registers numbered people, whose levels fall short by a different amount for each centre and competency. */
export async function loadSamplePeople(services: Services): Promise<void> {
  if ((await services.masterData.centres(CENTRES)).size < CENTRES.length) return;
  const requests: PersonRequest[] = [];
  for (const [position, counts] of Object.entries(STAFF)) {
    const needs = (await services.framework.requirementsOf(position))?.needs;
    if (!needs) continue;
    for (const [place, centre] of CENTRES.entries()) {
      for (let index = 0; index < (counts[place] ?? 0); index += 1) {
        const number = String(requests.length + 1).padStart(3, '0');
        const fullName = [
          { language: 'eng', value: `Sample Worker ${number}` },
          { language: 'hin', value: `नमूना कर्मी ${number}` },
        ];
        const competencies = needs.flatMap(({ code, level }, rank) => {
          const isShort = (index * 7 + rank) % 10 < (rank * 3 + place * 4) % 9;
          const attained = (level ?? 1) - Number(isShort);
          return attained > 0 ? { code, level: attained } : [];
        });
        requests.push({ identity: { fullName, staffId: `ch-${number}` }, position, centre, competencies });
      }
    }
  }
  const readPerson = await personReader(services, requests);
  await services.vault.change(async (run) => {
    const collections = openCollections(services.vault, run);
    const uins = await newUins(collections, requests.length);
    await savePeople(
      collections,
      requests.map((request, index) => ({ after: readPerson(request, uins[index] ?? '') })),
    );
  });
}
