import { nameProblem } from '../../src/core/query/status.js';
import { detectScheme, idProblem, SCHEMES, toScheme, unwrapId } from '../../src/core/scheme.js';
import { ALPHA } from '../support/fixtures.js';

describe('Id schemes', () => {
  const samples = {
    melt: ALPHA.id,
    refpersys: `${ALPHA.id}Z`,
    melt24: '_1aaaaaaaaaa_2bbbbbbbbbb',
    uuid: '018F3A2B-1c2d-7e3f-8a4b-5c6d7e8f9a0b',
    hex: '3f786850e387550fdab836ed7e6dc881de23001b',
  };
  for (const [name, id] of Object.entries(samples)) {
    it(`detects ${name}, and no other scheme takes its ids`, () => {
      expect(detectScheme(['word', id]).name).toBe(name);
      expect(Object.keys(samples).filter((other) => SCHEMES[other].isId(id))).toEqual([name]);
    });
  }

  it('takes neither words nor numbers for hashes', () => {
    expect(detectScheme(['defaced', 'deadbeef', '20240101'])).toBeNull();
  });

  it("matches a caller's pattern against the whole id, on each call", () => {
    const scheme = toScheme({ pattern: /CUST-\d{3}|X/g, caseSensitive: false });
    expect(['cust-123', 'cust-123', 'CUST-1234', 'aX'].map(scheme.isId)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it('says why an id is malformed', () => {
    expect(idProblem(SCHEMES.melt, '_a')).toEqual({ reason: 'id-character', position: 2 });
    expect(idProblem(SCHEMES.melt, `${ALPHA.id}x`)).toEqual({ reason: 'id-length', length: 18 });
    expect(idProblem(SCHEMES.melt, 'word')).toBeNull();
  });

  it('unwraps a pasted id, and nothing else', () => {
    for (const text of [` ${ALPHA.id}\n`, `"${ALPHA.id}"`, `‘${ALPHA.id}’`, `mo${ALPHA.id}`])
      expect(unwrapId(SCHEMES.melt, text)).toBe(ALPHA.id);
    expect(unwrapId(SCHEMES.melt, 'mo_5Hf')).toBe('mo_5Hf');
  });
});

describe('The name rule', () => {
  const cases = {
    x1: null,
    the_GUI: null,
    _a0bcd: 'name-start',
    foobar_: 'name-end',
    'a b': 'name-character',
  };
  for (const [name, problem] of Object.entries(cases)) {
    it(`${problem ? 'refuses' : 'passes'} ${name}`, () => expect(nameProblem(name)).toBe(problem));
  }

  it("can be the caller's own", () => {
    expect(nameProblem('a b', /^[a-z ]+$/)).toBeNull();
    expect(nameProblem('x1', (name) => name.length > 2)).toBe('name-rule');
  });
});
