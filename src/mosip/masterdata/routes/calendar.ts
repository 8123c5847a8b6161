import { Type } from '@sinclair/typebox';
import { remove } from '../edits/remove.js';
import { exceptionalHoliday, holiday, weekday, workingDay } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { refusal, someOf } from '../model/errors.js';
import { activeOnly, inKeyOrder, nearestLanguage, type Row, rowOf, rowsOf } from '../model/record.js';
import { alikeTo } from '../rules/languages.js';
import { change, question, type Reading } from './declare.js';
import { activeCentre, holidaysOf } from './opening-hours.js';
import { COUNT, fieldsSchema, listed, rowSchema, TEXT } from './schemas.js';
import { readAddress } from './writes.js';

const DATE_PARTS = { holidayDay: TEXT, holidayMonth: TEXT, holidayYear: TEXT };

const WORKING_DAYS = listed(
  'workingdays',
  Type.Object({ code: TEXT, name: TEXT, order: COUNT, languageCode: TEXT }),
);

const FLAG = Type.Boolean();

function withDateParts(row: Row): Row {
  const [holidayYear, holidayMonth, holidayDay] = String(row.holidayDate)
    .split('-')
    .map((part) => String(Number(part)));
  return { ...row, holidayDay, holidayMonth, holidayYear };
}

/** The global week, with a centre's own days laid over it. Names fall back to another language. */
async function weekOf({ records, languages }: Reading, { langCode, id }: { langCode: string; id?: string }) {
  const own =
    id === undefined
      ? []
      : await records.having(workingDay, 'regCenterId', [(await records.require(centre, id)).key]);
  const days = someOf(weekday, activeOnly(await records.all(weekday))).map((day) => {
    const languageCode = nearestLanguage(day, langCode, languages[0]) ?? langCode;
    const globalWorking = day.values.isGlobalWorking === true;
    const set = activeOnly(own).find(({ values }) => values.dayCode === day.key);
    const working = set ? set.values.isWorking === true : globalWorking;
    return {
      code: day.key,
      name: String(day.texts[languageCode]?.name),
      order: Number(day.values.daySeq),
      languageCode,
      working,
      globalWorking,
    };
  });
  return days.sort((one, other) => one.order - other.order);
}

async function workingDaysOf(reading: Reading, params: { langCode: string; id?: string }) {
  const week = await weekOf(reading, params);
  return {
    workingdays: week
      .filter(({ working }) => working)
      .map(({ code, name, order, languageCode }) => ({ code, name, order, languageCode })),
  };
}

export const CALENDAR_ROUTES = [
  question(holiday, {
    endpoint: 'GET /getregistrationcenterholidays/{langCode}/{id}/{year}',
    summary: "A centre's, in a year",
    response: Type.Object({
      registrationCenter: rowSchema(centre),
      holidays: Type.Array(rowSchema(holiday, DATE_PARTS)),
    }),
    async handle({ params: { langCode, id, year } }, { records, languages }) {
      if (!/^\d{4}$/.test(year)) throw refusal('443', 'year: must have four digits.');
      const record = await activeCentre(records, id);
      const inYear = (await holidaysOf(records, record)).filter(({ values }) =>
        String(values.holidayDate).startsWith(year),
      );
      const dateOf = ({ holidayDate }: Row) => String(holidayDate);
      return {
        registrationCenter: rowOf(centre, record, nearestLanguage(record, langCode, languages[0])),
        holidays: rowsOf(holiday, inKeyOrder(inYear), langCode)
          .sort((one, other) => dateOf(one).localeCompare(dateOf(other)))
          .map(withDateParts),
      };
    },
  }),
  change(holiday, {
    endpoint: 'DELETE /holidays',
    summary: 'Delete those of a place on a date',
    request: fieldsSchema(holiday, ['locationCode', 'holidayDate']),
    response: fieldsSchema(holiday, ['locationCode', 'holidayDate']),
    async handle({ request }, edit) {
      const address = readAddress(holiday, ['locationCode', 'holidayDate'], request);
      for (const record of someOf(holiday, await alikeTo(edit.draft, holiday, address)))
        await remove(edit, holiday, record);
      return address;
    },
  }),
  question(exceptionalHoliday, {
    endpoint: 'GET /exceptionalholidays/{id}/{langCode}',
    summary: "A centre's, each in the nearest language",
    response: listed('exceptionalHolidayList', rowSchema(exceptionalHoliday, DATE_PARTS)),
    async handle({ params: { id, langCode } }, { records, languages }) {
      const found = await records.having(exceptionalHoliday, 'registrationCenterID', [
        (await records.require(centre, id)).key,
      ]);
      const rows = inKeyOrder(activeOnly(found)).map((day) =>
        rowOf(exceptionalHoliday, day, nearestLanguage(day, langCode, languages[0])),
      );
      return { exceptionalHolidayList: rows.map(withDateParts) };
    },
  }),
  question(weekday, {
    endpoint: 'GET /workingdays/{langCode}',
    summary: 'The working days of the global week',
    response: WORKING_DAYS,
    handle: ({ params }, reading) => workingDaysOf(reading, params),
  }),
  question(workingDay, {
    endpoint: 'GET /workingdays/{id}/{langCode}',
    summary: 'The days on which a centre works',
    response: WORKING_DAYS,
    handle: ({ params }, reading) => workingDaysOf(reading, params),
  }),
  question(workingDay, {
    endpoint: 'GET /weekdays/{id}/{langCode}',
    summary: "A centre's whole week",
    response: listed(
      'weekdays',
      Type.Object({
        name: TEXT,
        dayCode: TEXT,
        order: COUNT,
        languagecode: TEXT,
        working: FLAG,
        globalWorking: FLAG,
      }),
    ),
    async handle({ params }, reading) {
      const week = await weekOf(reading, params);
      return {
        weekdays: week.map(({ code: dayCode, languageCode: languagecode, ...day }) => ({
          ...day,
          dayCode,
          languagecode,
        })),
      };
    },
  }),
];
