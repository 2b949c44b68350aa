import { distance } from 'fastest-levenshtein';
import { boundedCache } from '../numerics/memo';
import { catalogue } from './catalogue';

const OUR_PREFIX = /^DFA[._]?/;
const nearest = boundedCache<string | undefined>();

/** The same, if two neighbouring letters have changed places. */
const isSwapOf = (a: string, b: string): boolean =>
  distance(a, b) === 2 && [...a].sort().join() === [...b].sort().join();

/** The function that an unknown name was likely meant to be: one that is a slip or two away, with or without `DFA.`. */
function nearestName(unknown: string): string | undefined {
  return nearest(unknown.toUpperCase(), (typed) => {
    const stem = typed.replace(OUR_PREFIX, '');
    const slipsTo = (name: string): number => {
      const other = name.toUpperCase().replace(OUR_PREFIX, '');
      return (
        (isSwapOf(stem, other) ? 1 : distance(stem, other)) +
        (OUR_PREFIX.test(typed) === OUR_PREFIX.test(name) ? 0 : 0.5)
      );
    };
    const names = catalogue
      .flatMap(({ name, aliases = [] }) => [name, ...aliases])
      .filter((name) => /^[A-Z]/.test(name));
    const best = names.reduce((a, b) => (slipsTo(b) < slipsTo(a) ? b : a));
    return slipsTo(best) < (stem.length < 4 ? 1 : stem.length < 8 ? 2 : 3) ? best : undefined;
  });
}

/** A sentence to follow one about an unknown function, or nothing. */
export function suggestionFor(unknown: string): string {
  const name = nearestName(unknown);
  return name ? ` Did you mean ${name}?` : '';
}
