import { HostError } from '../hosts/excel/hostError';
import { registerActions } from '../hosts/excel/registerActions';
import { registerFunctions } from '../hosts/excel/registerFunctions';
import type { Session } from './session/session';
import { persistently } from './session/whenFree';

const TOO_OLD =
  'The browser inside this Excel is too old. The add-in needs Safari 16.4 on a Mac, and otherwise Edge WebView2, Chrome 110 or Firefox 115.';

function hasLookBehind(): boolean {
  try {
    return new RegExp('(?<=a)b').test('ab');
  } catch {
    return false;
  }
}

function say({ message }: Error): void {
  const loading = document.getElementById('loading');
  if (loading) loading.textContent = message;
}

const sayAndWait = ({ message }: Error): void => say(new Error(`${message} The add-in keeps trying.`));

async function loadSession(): Promise<Session> {
  // These are the newest things that the bundle needs.
  if (!('toSorted' in Array.prototype) || !hasLookBehind()) throw new HostError('unsupported', TOO_OLD);
  return (await import(/* webpackChunkName: "session" */ './session/startSession')).startSession();
}

// Excel waits for this file before it calls any function, so all the rest loads afterwards.
const session = persistently(loadSession, sayAndWait);

registerFunctions(async (call) => (await session).answer(call));
registerActions({
  simulate: async () => (await session).fromRibbon(({ runner }) => runner.simulate(), true),
  newDraw: async () => (await session).fromRibbon((each) => each.newDraw()),
});

persistently(async () => {
  const started = await session;
  await (await import(/* webpackChunkName: "pane" */ './pane/showPane')).showPane(started);
}, sayAndWait).catch(say);
