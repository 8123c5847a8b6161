import { list } from './list.js';

/** Model-written French words. Each comes with its article or preposition, so that any two agree. */
export const fr = {
  words: {
    job: list(`infirmier, infirmière, sage-femme, médecin, pharmacien, dentiste, instituteur, éducateur,
      bibliothécaire, secrétaire, caissier, comptable, greffier, géomètre, agriculteur, berger, maraîcher, éleveur,
      pêcheur, menuisier, plombier, électricien, maçon, soudeur, couturière, cuisinier, chauffeur, mécanicien,
      boulanger, vétérinaire`),
    holder:
      list(`agent, chef, responsable, assistant, inspecteur, contrôleur, coordinateur, conseiller, technicien,
      ingénieur, formateur, délégué, spécialiste, directeur, chargé`),
    rank: list('adjoint, stagiaire, en chef, auxiliaire, titulaire, bénévole, de nuit, de garde'),
    field:
      list(`santé, nutrition, vaccination, hygiène, éducation, pédagogie, fiscalité, comptabilité, trésorerie,
      irrigation, élevage, pêche, bâtiment, sécurité, qualité, énergie, maternité, épidémiologie, logistique, droit`),
    ofField:
      list(`de la santé, de la nutrition, de l'hygiène, de l'éducation, des impôts, de la paie, des achats,
      des transports, de l'élevage, des forêts, du bâtiment, de la sécurité, de la qualité, de l'eau, des sols,
      des données, du logement, de l'état civil, des marchés publics, de l'assainissement`),
    action: list(`vérifier, inspecter, préparer, enregistrer, réviser, planifier, gérer, surveiller, évaluer,
      commander, stocker, distribuer, collecter, tester, approuver, contrôler, trier, protéger, sélectionner, suivre,
      acheter, utiliser, répertorier, réceptionner, présenter`),
    thing:
      list(`vaccins, médicaments, seringues, pansements, échantillons, lits, repas, livres, leçons, examens,
      diplômes, budgets, factures, reçus, contrats, permis, dossiers, cartes, formulaires, rapports, semences,
      récoltes, engrais, céréales, tracteurs, pompes, puits, tuyaux, câbles, outils, briques, toits, routes,
      véhicules, moteurs, prêts, dépenses, déchets, pièces, clés`),
    care: list(
      'conseiller, former, aider, inscrire, accueillir, examiner, informer, orienter, écouter, soigner',
    ),
    people: list(`patients, mères, enfants, nouveau-nés, adolescents, familles, élèves, parents, citoyens,
      bénévoles, apprentis, paysans, employés, femmes enceintes, personnes âgées`),
    place:
      list(`au village, du district, à la clinique, à l'hôpital, à l'école, au collège, au lycée, à la mairie,
      à la ferme, au marché, à l'atelier, à l'entrepôt, à la crèche, à domicile, en préfecture`),
    skill:
      list(`communication, négociation, écoute, coopération, planification, recherche, éthique, rédaction,
      supervision, analyse, gestion, maîtrise, prévention, médiation, évaluation`),
    manner:
      list(`élémentaire, avancée, appliquée, rurale, urbaine, publique, numérique, technique, financière,
      générale`),
  },
  templates:
    list(`{job}, {field}, {skill}, {job} {rank}, {job} {place}, {holder} {ofField}, {holder} en {field},
    {holder} {rank} {ofField}, {action} les {thing}, {action} et {action} les {thing}, {action} les {thing} {place},
    {action} les {thing} et les {thing}, {care} les {people}, {care} les {people} {place}, {skill} {manner},
    {skill} {ofField}`),
};
