export const ALPHA = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alpha' };
export const ALPINE = { id: '_5Hf1bbbbbbbbbbbbb', name: 'alpine' };
export const BETA = { id: '_5hF2ccccccccccccc', name: 'beta' };
export const UNNAMED = { id: '_7Zz3ddddddddddddd', name: null };
export const PACKETS = ['packet_body', 'packet_json', 'packet_size'].map((name, at) => ({
  id: `_2Pk${at}eeeeeeeeeeeee`,
  name,
}));
export const NAMED = [ALPHA, ALPINE, BETA, ...PACKETS];
export const OBJECTS = [...NAMED, UNNAMED];

export const lineOf = ({ id, name }) => `${id ?? ''}\t${name ?? ''}\n`;
export const LIST = OBJECTS.map(lineOf).join('');

/** `count` ids that begin `_5Hf`, in byte order. */
export const shardOf = (count) =>
  Array.from({ length: count }, (_, at) => `_5Hf${String(at).padStart(4, '0')}xxxxxxxxxx`);
export const numbered = (stem, count) =>
  Array.from({ length: count }, (_, at) => stem + String(at).padStart(5, '0'));

export const sqlText = (text) => (text === null ? 'NULL' : `'${text.replaceAll("'", "''")}'`);

export function meltDump(objects = OBJECTS, contentOf = (object) => `about ${object.name}`) {
  const ids = [...new Map(objects.map((object) => [object.id, object])).values()];
  return [
    '-- a store',
    'BEGIN TRANSACTION;',
    'CREATE TABLE t_objects (ob_id TEXT PRIMARY KEY, ob_mtime DATETIME, ob_jsoncont TEXT, ob_classid TEXT);',
    'CREATE TABLE t_names (nam_oid TEXT, nam_str TEXT);',
    ...objects
      .filter(({ name }) => name)
      .map(({ id, name }) => `INSERT INTO t_names VALUES('${id}', ${sqlText(name)});`),
    ...ids.map(
      (object) =>
        `INSERT INTO t_objects VALUES('${object.id}', 1500000000, ${sqlText(contentOf(object))}, '${ids[0].id}');`,
    ),
    'COMMIT;',
    '',
  ].join('\n');
}
