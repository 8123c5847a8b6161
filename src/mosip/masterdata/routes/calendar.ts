import { Type } from '@sinclair/typebox';
import { remove } from '../edits/remove.js';
import { exceptionalHoliday, holiday, weekday, workingDay } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { masterDataError, nonEmpty } from '../model/errors.js';
import { activeOnly, inKeyOrder, nearestLanguage, type Row, rowOf, rowsOf } from '../model/record.js';
import { findTranslations } from '../rules/languages.js';
import { readAddress } from './address.js';
import { type ReadContext, readRoute, writeRoute } from './declare.js';
import { activeCentre, holidaysOf } from './opening-hours.js';
import { COUNT, fieldsSchema, listSchema, rowSchema, TEXT } from './schemas.js';

const DATE_PARTS = { holidayDay: TEXT, holidayMonth: TEXT, holidayYear: TEXT };

const WORKING_DAYS = listSchema(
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

/**
 * Returns the global week, with a centre's overrides applied if `id` is given. A day that lacks the requested language
 * is named in a fallback language.
 */
async function weekOf(
  { records, languages }: ReadContext,
  { langCode, id }: { langCode: string; id?: string },
) {
  const overrides =
    id === undefined
      ? []
      : await records.findBy(workingDay, 'regCenterId', [(await records.findOrThrow(centre, id)).key]);
  const days = nonEmpty(weekday, activeOnly(await records.all(weekday))).map((day) => {
    const languageCode = nearestLanguage(day, langCode, languages[0]) ?? langCode;
    const globalWorking = day.values.isGlobalWorking === true;
    const override = activeOnly(overrides).find(({ values }) => values.dayCode === day.key);
    const working = override ? override.values.isWorking === true : globalWorking;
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

async function workingDaysOf(context: ReadContext, params: { langCode: string; id?: string }) {
  const week = await weekOf(context, params);
  return {
    workingdays: week
      .filter(({ working }) => working)
      .map(({ code, name, order, languageCode }) => ({ code, name, order, languageCode })),
  };
}

export const CALENDAR_ROUTES = [
  readRoute(holiday, {
    endpoint: 'GET /getregistrationcenterholidays/{langCode}/{id}/{year}',
    summary: "List a centre's holidays in a year",
    response: Type.Object({
      registrationCenter: rowSchema(centre),
      holidays: Type.Array(rowSchema(holiday, DATE_PARTS)),
    }),
    async handle({ params: { langCode, id, year } }, { records, languages }) {
      if (!/^\d{4}$/.test(year)) throw masterDataError('443', 'year: must have four digits.');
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
  writeRoute(holiday, {
    endpoint: 'DELETE /holidays',
    summary: 'Delete the holidays of a location on a date',
    request: fieldsSchema(holiday, ['locationCode', 'holidayDate']),
    response: fieldsSchema(holiday, ['locationCode', 'holidayDate']),
    async handle({ request }, edit) {
      const address = readAddress(holiday, ['locationCode', 'holidayDate'], request);
      for (const record of nonEmpty(holiday, await findTranslations(edit.draft, holiday, address)))
        await remove(edit, holiday, record);
      return address;
    },
  }),
  readRoute(exceptionalHoliday, {
    endpoint: 'GET /exceptionalholidays/{id}/{langCode}',
    summary: "List a centre's exceptional holidays, with language fallback",
    response: listSchema('exceptionalHolidayList', rowSchema(exceptionalHoliday, DATE_PARTS)),
    async handle({ params: { id, langCode } }, { records, languages }) {
      const found = await records.findBy(exceptionalHoliday, 'registrationCenterID', [
        (await records.findOrThrow(centre, id)).key,
      ]);
      const rows = inKeyOrder(activeOnly(found)).map((day) =>
        rowOf(exceptionalHoliday, day, nearestLanguage(day, langCode, languages[0])),
      );
      return { exceptionalHolidayList: rows.map(withDateParts) };
    },
  }),
  readRoute(weekday, {
    endpoint: 'GET /workingdays/{langCode}',
    summary: 'List the working days of the global week',
    response: WORKING_DAYS,
    handle: ({ params }, context) => workingDaysOf(context, params),
  }),
  readRoute(workingDay, {
    endpoint: 'GET /workingdays/{id}/{langCode}',
    summary: "List a centre's working days",
    response: WORKING_DAYS,
    handle: ({ params }, context) => workingDaysOf(context, params),
  }),
  readRoute(workingDay, {
    endpoint: 'GET /weekdays/{id}/{langCode}',
    summary: "List every day of a centre's week",
    response: listSchema(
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
    async handle({ params }, context) {
      const week = await weekOf(context, params);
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
