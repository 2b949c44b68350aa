// Types, lint and the tests that need no browser, side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Its output is held back, so that the two do not mix. */
async function run(command) {
  const child = spawn(command, { shell: true });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => output.push(data));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  if (status !== 0) process.exitCode = 1;
}

await Promise.all([run('npm run -s typecheck && npm run -s lint'), run('npm run -s test:quick')]);
