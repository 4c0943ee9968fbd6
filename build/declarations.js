// Writes one self-contained declaration file for each library.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

import { NOTICE } from './bundle.js';
import { runOrExit, TO_STDERR } from './run.js';

/** The declarations import `gi://` modules, which these optional peers declare. */
const PEERS = { index: ['@girs/gjs', '@girs/gtk-3.0'], gtk4: ['@girs/gtk-4.0'] };

export async function writeDeclarations(folder) {
  const parts = mkdtempSync(join(tmpdir(), 'object-entry-types-'));
  const tsc = ['node', 'node_modules/typescript/bin/tsc', '-p', 'build/tsconfig.declarations.json'];
  runOrExit([...tsc, '--outDir', parts], TO_STDERR);
  for (const [name, peers] of Object.entries(PEERS)) {
    const input = join(parts, `${name}.d.ts`);
    const bundle = await rollup({ input, external: /^gi:/, plugins: [dts()] });
    const banner = [NOTICE, ...peers.map((types) => `import '${types}';`)].join('\n');
    const file = join(folder, `${name}.d.ts`);
    await bundle.write({ file });
    writeFileSync(file, `${banner}\n${readFileSync(file, 'utf8')}`);
  }
  rmSync(parts, { recursive: true });
}
