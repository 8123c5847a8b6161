import { type Static, Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { create } from '../edits/create.js';
import { markDeleted } from '../edits/remove.js';
import { readRequest } from '../edits/requests.js';
import { save } from '../edits/save.js';
import { update } from '../edits/update.js';
import { exceptionalHoliday, weekday, workingDay } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { masterDataError } from '../model/errors.js';
import type { Row } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { writeRoute } from './declare.js';
import { requestSchema, TEXT } from './schemas.js';
import { writeResponse } from './writes.js';

// A request that creates or updates a centre may also set its working days and its exceptional holidays.

const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

const CALENDAR = Type.Object({
  workingNonWorkingDays: optional(
    Type.Object(Object.fromEntries(DAYS.map((day) => [day, optional(Type.Boolean())]))),
  ),
  exceptionalHolidayPutPostDto: optional(
    Type.Array(
      Type.Object({
        exceptionHolidayDate: TEXT,
        exceptionHolidayName: TEXT,
        exceptionHolidayReson: optional(TEXT),
      }),
      { maxItems: 1000, description: "Replaces the centre's list." },
    ),
  ),
});

type Calendar = Static<typeof CALENDAR>;

async function setWeek(
  draft: Draft,
  regCenterId: string,
  week: NonNullable<Calendar['workingNonWorkingDays']>,
) {
  for (const [index, name] of DAYS.entries()) {
    const isWorking = week[name] ?? null;
    if (isWorking === null) continue;
    const [day] = await draft.findBy(weekday, 'daySeq', index + 1);
    if (!day)
      throw masterDataError(
        weekday.codes.notFound,
        `workingNonWorkingDays: no day of the week has the daySeq ${index + 1}. Load the days first.`,
      );
    await save(draft, workingDay, { regCenterId, dayCode: day.key, isWorking, isActive: true });
  }
}

async function setHolidays(
  draft: Draft,
  shared: Row,
  holidays: NonNullable<Calendar['exceptionalHolidayPutPostDto']>,
) {
  const kept = new Set<string>();
  for (const {
    exceptionHolidayDate: holidayDate,
    exceptionHolidayName: holidayName,
    exceptionHolidayReson: holidayReason,
  } of holidays) {
    const request = { ...shared, holidayDate, holidayName, holidayReason, isActive: true };
    kept.add(
      (await save(draft, exceptionalHoliday, await readRequest(draft, exceptionalHoliday, request, 'create')))
        .key,
    );
  }
  for (const record of await draft.findBy(
    exceptionalHoliday,
    'registrationCenterID',
    shared.registrationCenterID,
  ))
    if (!kept.has(record.key)) markDeleted(draft, exceptionalHoliday, record);
}

export const CENTRE_WRITES = (
  [
    [
      'POST',
      'create',
      create,
      'Create a centre in one language, with its working days and exceptional holidays',
    ],
    [
      'PUT',
      'update',
      update,
      'Update a centre in one language, with its working days and exceptional holidays',
    ],
  ] as const
).map(([method, mode, write, summary]) => {
  const response = writeResponse(centre);
  return writeRoute(centre, {
    endpoint: `${method} /registrationcenters`,
    summary,
    request: requestSchema(centre, mode, CALENDAR.properties),
    response: response.schema,
    async handle({ request }, edit) {
      const record = await write(edit, centre, request);
      const { workingNonWorkingDays: week, exceptionalHolidayPutPostDto: holidays } = request as Calendar;
      if (week) await setWeek(edit.draft, record.key, week);
      // POST also adds translations, and an empty list in a translation must not delete the centre's holidays.
      if (holidays && (mode === 'update' || holidays.length > 0))
        await setHolidays(
          edit.draft,
          { registrationCenterID: record.key, langCode: request.langCode },
          holidays,
        );
      return response.present(record, request, edit.draft);
    },
  });
});
