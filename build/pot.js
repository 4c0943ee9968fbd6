// Writes the template for translators: pot.js [OUTPUT]
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import ts from 'typescript';

import { fromRoot, manifest } from './paths.js';
import { runOrExit } from './run.js';

function filesIn(folder, pattern) {
  const files = readdirSync(fromRoot(folder), { recursive: true });
  return files
    .filter((file) => pattern.test(file))
    .map((file) => `${folder}/${file}`)
    .sort();
}

/** xgettext loses its way in TypeScript's generics, so it is shown just the calls. */
function gettextCalls(file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(fromRoot(file), 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  const lines = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && ['_', 'ngettext'].includes(node.expression.getText())) {
      const comment = /\/\/ Translators.*/.exec(
        ts.findAncestor(node, ts.isStatement).getFullText(),
      );
      const strings = node.arguments.filter(ts.isStringLiteral).map((string) => string.getText());
      lines.push(...(comment ?? []), `${node.expression.getText()}(${strings.join()});`);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return lines.join('\n');
}

const output = process.argv[2] ?? fromRoot('po', `${manifest.name}.pot`);
const xgettext = [
  'xgettext',
  '--from-code=UTF-8',
  '--add-comments=Translators',
  '--add-location=file',
  `--package-name=${manifest.name}`,
  `--output=${output}`,
];
const scratch = mkdtempSync(join(tmpdir(), 'object-entry-pot-'));
const sources = filesIn('src', /\.ts$/);
for (const file of sources) {
  mkdirSync(dirname(join(scratch, file)), { recursive: true });
  writeFileSync(join(scratch, file), gettextCalls(file));
}
runOrExit([...xgettext, `--directory=${scratch}`, '--language=JavaScript', ...sources]);
rmSync(scratch, { recursive: true });
runOrExit([
  ...xgettext,
  '--join-existing',
  ...filesIn('src', /\.ui$/),
  ...filesIn('data', /\.(desktop|xml)\.in$/),
]);
// Without its date, the template changes only when the strings do.
writeFileSync(output, readFileSync(output, 'utf8').replace(/^"POT-Creation-Date.*\n/m, ''));
