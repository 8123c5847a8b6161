import { list } from './list.js';

/** Model-written English words, and the ways in which they make a name. */
export const en = {
  words: {
    job: list(`nurse, midwife, doctor, pharmacist, dentist, teacher, tutor, librarian, clerk, cashier, accountant,
      auditor, surveyor, farmer, shepherd, gardener, carpenter, plumber, electrician, mason, welder, tailor, cook,
      driver, mechanic, painter, baker, guard, vet, porter`),
    holder:
      list(`officer, manager, assistant, inspector, supervisor, coordinator, adviser, technician, analyst,
      trainer, worker, specialist, director, planner, aide`),
    rank: list('senior, junior, chief, deputy, lead, head, trainee, principal'),
    field:
      list(`health, nutrition, immunisation, sanitation, hygiene, education, literacy, curriculum, finance, tax,
      payroll, audit, procurement, transport, irrigation, livestock, dairy, poultry, fisheries, forestry,
      horticulture, construction, maintenance, safety, quality, welfare, housing, energy, water, soil, data, law,
      pharmacy, laboratory, maternity, epidemiology, statistics, logistics, recruitment, carpentry`),
    action:
      list(`check, inspect, prepare, record, review, plan, manage, monitor, assess, update, order, store,
      distribute, collect, test, approve, verify, list, sort, protect, select, track, buy, use, evaluate`),
    thing:
      list(`vaccines, medicines, syringes, bandages, samples, beds, meals, books, lessons, exams, timetables,
      certificates, budgets, invoices, receipts, contracts, permits, pensions, files, maps, forms, reports, seeds,
      crops, fertilisers, pesticides, tractors, pumps, wells, pipes, cables, tools, bricks, roofs, roads, vehicles,
      engines, stocks, loans, fees`),
    care: list('advise, train, support, register, visit, examine, inform, guide, interview, refer'),
    people: list(`patients, mothers, children, infants, adolescents, families, pupils, parents, citizens,
      volunteers, apprentices, growers, staff, pregnant women, older people`),
    place:
      list(`village, district, clinic, hospital, school, college, office, farm, market, workshop, warehouse,
      ward, field, nursery, community`),
    skill: list(`communication, leadership, negotiation, counselling, teamwork, planning, research, ethics,
      budgeting, reporting, supervision, analysis, management, knowledge, awareness`),
    manner: list('basic, advanced, applied, rural, urban, public, digital, technical, financial, clinical'),
  },
  templates:
    list(`{job}, {field}, {skill}, {rank} {job}, {place} {job}, {field} {holder}, {rank} {field} {holder},
    {place} {field} {holder}, {action} {thing}, {action} and {action} {thing}, {action} {thing} for the {place},
    {action} {thing} and {thing} in the {place}, {care} {people}, {care} {people} at the {place}, {manner} {skill},
    {skill} in {field} and {field}`),
};
