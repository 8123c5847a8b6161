import { expect } from 'chai';
import { applicantTypeOf } from '../../../src/mosip/masterdata/routes/applicant-type.js';

describe('the applicant type', () => {
  it('has a code for each combination of attributes, with adulthood from the fifth birthday', () => {
    const now = new Date('2027-03-05T00:00:00Z');
    const codes = ['false', 'true'].flatMap((biometricavailable) =>
      ['101', 'FLE'].flatMap((gendercode) =>
        ['FR', '101'].flatMap((individualtypecode) =>
          ['2022-03-06', '2022-03-05T18:30:00.000Z'].map((dateofbirth) =>
            applicantTypeOf(
              new Map(Object.entries({ biometricavailable, gendercode, individualtypecode, dateofbirth })),
              now,
            ),
          ),
        ),
      ),
    );
    expect(codes).to.eql(Array.from({ length: 16 }, (_, index) => String(index + 1).padStart(3, '0')));
  });
});
