import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { buildAddin } from './build-addin.cjs';
import { requireTypeScript } from './require-typescript.cjs';

const program = new Command('npm run preview --')
  .description('Shows the add-in beside a plain grid, on a stand-in for Excel. The file is never changed.')
  .argument('[book.xlsx]', 'the workbook to open; an empty one by default')
  .option('--port <number>', 'the port on 127.0.0.1', '3100')
  .parse();

try {
  const [file] = program.args;
  const { readXlsx } = requireTypeScript('src/hosts/xlsx/readXlsx.ts');
  const snapshot = file && readXlsx(readFileSync(resolve(process.env.INIT_CWD ?? '.', file)), file);
  console.error('Building the add-in…');
  const folder = buildAddin();
  const metadata = JSON.parse(readFileSync(join(folder, 'functions.json'), 'utf8'));
  const { FakeExcel } = requireTypeScript('tools/fake-excel/fakeExcel.ts');
  const { serve } = requireTypeScript('tools/preview/serve.ts');
  const { url } = await serve(new FakeExcel(snapshot, { metadata }), folder, Number(program.opts().port));
  console.log(`Open ${url} in one tab of a browser. Ctrl+C stops the preview.`);
} catch (error) {
  program.error(
    error.code === 'EADDRINUSE' ? 'That port is taken. Give another: npm run preview -- --port 3101' : error.message,
  );
}
