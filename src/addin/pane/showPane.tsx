import { createRoot } from 'react-dom/client';
import type { Session } from '../session/session';
import { Numbers } from './numbers';
import { Pane } from './Pane';

export async function showPane(session: Session): Promise<void> {
  const numbers = new Numbers(await session.host.getLocale());
  createRoot(document.getElementById('pane')!).render(<Pane session={session} numbers={numbers} />);
}
