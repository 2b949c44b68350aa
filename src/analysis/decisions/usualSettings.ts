/** How far a tornado moves each input, as a share of its value. */
export const USUAL_CHANGE = 0.1;

export const USUAL_SEARCH = { points: 7, maxRuns: 1000 };
