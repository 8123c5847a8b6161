import { expect } from 'chai';
import { OpenAPIBackend } from 'openapi-backend';
import { useCadre } from '../../support/cadre.js';
import { eventually, ok, revisionOf } from '../../support/checks.js';
import { draw, variant } from '../../support/framework.js';

const UNKNOWN = '00000000-0000-4000-8000-000000000000';

describe('CASE', () => {
  const cadre = useCadre({
    meilisearch: null,
    env: { CADRE_FRAMEWORK_TITLE: 'Village health', CADRE_FRAMEWORK_PUBLISHER: 'A ministry' },
  });
  const get = (route, query = {}) =>
    cadre.nobody.send('GET', `/ims/case/v1p1/${route}?${new URLSearchParams(query)}`);
  const follow = async (uri) => (await ok(cadre.nobody.send('GET', uri.slice(cadre.url.length)))).body;
  const exported = async (query) => (await ok(cadre.export({ format: 'case', ...query }))).body;
  const languages = async (query) =>
    (await ok(get('CFDocuments', query))).body.CFDocuments.map(({ language }) => language);
  const minorCode = ({ status, body }) =>
    `${status} ${body.imsx_codeMinor.imsx_codeMinorField[0].imsx_codeMinorFieldValue}`;
  let hindi;

  before(async () => {
    await draw(cadre, 'P2 > R1', 'P10 > R2 R1', 'R1 > A1', 'R9', 'A1 > C1:1,3 C2');
    await ok(
      cadre.update([
        {
          code: 'C1',
          languageCode: 'en',
          description: 'About',
          competencyLevels: [{ levelNumber: 1, levelName: 'Aware' }],
        },
      ]),
    );
    await ok(cadre.create(variant('C1', 'hi', { competencyLevels: [{ levelNumber: 2, levelName: 'दो' }] })));
    await cadre.cypher(
      "CREATE (:Entity:Role {code: 'R8', uid: 'my own'})-[:HAS_VARIANT]->(:Variant {language: 'ta', name: 'எட்டு'})",
    );
    await eventually(async () => expect(await revisionOf(cadre)).to.equal(5));
    hindi = await exported({ language: 'hi' });
  });

  it('has an item for each entity and each level in use, with fallback', () => {
    expect(hindi.CFDocument).to.include({
      title: 'Village health (hi)',
      creator: 'A ministry',
      language: 'hi',
    });
    expect(
      hindi.CFItems.slice(-5).map(
        (item) => `${item.CFItemType} ${item.humanCodingScheme}: ${item.fullStatement}`,
      ),
    ).to.eql([
      'Competency C1: C1 in hi',
      'Level C1-L1: Aware',
      'Level C1-L2: दो',
      'Level C1-L3: C1-L3',
      'Competency C2: C2 in en',
    ]);
    expect(hindi.CFItems.at(-5).extensions.translations).to.eql([
      { language: 'en', name: 'C1 in en', description: 'About' },
    ]);
    expect(JSON.stringify(hindi)).to.not.include(':null');
  });

  it('makes one tree of isChildOf, and uses other association types for the remaining mappings', () => {
    const described = hindi.CFAssociations.map(
      ({ originNodeURI, associationType, destinationNodeURI, sequenceNumber }) =>
        [
          originNodeURI.title,
          associationType,
          destinationNodeURI.title.replace('Village health (hi)', 'top'),
          sequenceNumber,
        ].join(' '),
    );
    expect(described).to.eql([
      'C1 isChildOf top 1',
      'C1-L1 isChildOf C1 1',
      'C1-L2 isChildOf C1 2',
      'C1-L3 isChildOf C1 3',
      'C2 isChildOf top 2',
      'P2 isChildOf top 3',
      'P10 isChildOf top 4',
      'R8 isChildOf top 5',
      'R9 isChildOf top 6',
      'R1 isChildOf P2 1',
      'R2 isChildOf P10 1',
      'R1 isPartOf P10 2',
      'A1 isChildOf R1 1',
      'A1 hasSkillLevel C1-L1 1',
      'A1 hasSkillLevel C1-L3 1',
      'A1 isRelatedTo C2 2',
    ]);
  });

  it('serves at each uri of a package what the package holds', async () => {
    const { CFPackageURI, ...document } = await follow(hindi.CFDocument.uri);
    expect([document, await follow(CFPackageURI.uri)]).to.eql([hindi.CFDocument, hindi]);
    const CFDocumentURI = { title: document.title, identifier: document.identifier, uri: document.uri };
    for (const member of [...hindi.CFItems, ...hindi.CFAssociations])
      expect(await follow(member.uri)).to.eql({ ...member, CFDocumentURI });
    for (const type of hindi.CFDefinitions.CFItemTypes)
      expect(await follow(type.uri)).to.eql({ CFItemTypes: [type] });
    for (const { identifier } of hindi.CFItems) {
      const ofItem = hindi.CFAssociations.filter((each) =>
        [each.originNodeURI.identifier, each.destinationNodeURI.identifier].includes(identifier),
      );
      expect((await ok(get(`CFItemAssociations/${identifier.toUpperCase()}`))).body.CFAssociations).to.eql(
        ofItem,
      );
    }
  });

  it('filters, sorts, pages and trims the documents', async () => {
    expect(await languages({ filter: "language='HI' OR title~'(TA'" })).to.eql(['hi', 'ta']);
    expect(await languages({ filter: "language>='hi' AND language!='ta'" })).to.eql(['hi']);
    expect(await languages({ filter: "lastChangeDateTime<'2020-01-01'" })).to.eql([]);
    expect(await languages({ sort: 'title', orderBy: 'desc' })).to.eql(['ta', 'hi', 'en']);
    expect(await languages({ sort: 'size', fields: 'colour' })).to.eql(['en', 'hi', 'ta']);
    for (const fields of ['', 'title,']) {
      const blank = await get('CFDocuments', { fields });
      expect([blank.status, JSON.stringify(blank.body)].join()).to.match(/^400,.*invalid_selection_field/);
    }
    const { body, headers } = await ok(get('CFDocuments', { fields: 'language', offset: 1, limit: 1 }));
    expect([body.CFDocuments, headers.get('x-total-count')]).to.eql([[{ language: 'hi' }], '3']);
    expect((await follow(/<([^>]+)>; rel="next"/.exec(headers.get('link'))[1])).CFDocuments).to.eql([
      { language: 'ta' },
    ]);
  });

  it('reports errors in the format that CASE specifies', async () => {
    const routes = [
      'CFDocuments',
      'CFPackages',
      'CFItems',
      'CFItemAssociations',
      'CFAssociations',
      'CFItemTypes',
    ];
    for (const route of [
      ...routes,
      'CFAssociationGroupings',
      'CFConcepts',
      'CFLicenses',
      'CFRubrics',
      'CFSubjects',
    ]) {
      expect(
        [minorCode(await get(`${route}/${UNKNOWN}`)), minorCode(await get(`${route}/P1`))],
        route,
      ).to.eql(['404 unknownobject', '404 invalid_uuid']);
    }
    for (const query of [{ filter: 'language=hi' }, { filter: "colour='red'" }, { limit: 0 }])
      expect(minorCode(await get('CFDocuments', query))).to.equal('400 invalid_selection_field');
    expect(minorCode(await cadre.as('forged').send('GET', '/ims/case/v1p1/CFDocuments'))).to.equal(
      '401 unauthorised_request',
    );
  });

  it('has a discovery file that is valid OpenAPI for these routes alone', async () => {
    const definition = (await ok(get('discovery/imscasev1p1_openapi3_v1p0.json'))).body;
    expect(
      (await new OpenAPIBackend({ definition, strict: true, validate: false }).init()).getOperations(),
    ).to.have.length(13);
    expect(definition.components.schemas).to.not.have.property('Envelope');
  });

  it('keeps identifiers through a rename and in a filtered export, and gives each language its own', async () => {
    const ids = ({ CFItems }) => CFItems.map(({ identifier }) => identifier);
    const { revision } = await ok(cadre.rename('R1', 'R1b'));
    expect(ids(await exported({ language: 'hi' }))).to.eql(ids(hindi));
    expect(await exported({ language: 'hi', asOf: revision - 1 })).to.eql(hindi);
    expect(ids(await exported()).filter((id) => ids(hindi).includes(id))).to.eql([]);
    const part = await exported({ language: 'hi', root: 'a1' });
    expect([part.CFDocument.title, await follow(part.CFDocument.uri)]).to.eql([
      'Village health (A1, hi)',
      part,
    ]);
    expect(ids(part)).to.eql(ids(hindi).slice(-6));
  });
});
