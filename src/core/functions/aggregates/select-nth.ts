type Values = Float64Array | Int32Array;

/** Puts the `k`th smallest in its place, with none larger before it and none smaller after it. */
export function selectNth(values: Values, start: number, end: number, k: number): void {
  for (let low = start, high = end, rounds = 0; high - low > 1; rounds++) {
    // Some orders of values would make the plain choice of pivot take quadratic time.
    const pivot = values[rounds < 16 ? k : low + Math.floor(Math.random() * (high - low))];
    const smaller = moveSmaller(values, low, high, pivot);
    if (k < smaller) high = smaller;
    else if (smaller > low) low = smaller;
    else if ((low = moveEqual(values, low, high, pivot)) > k) return;
  }
}

/** Moves them to the front, and tells where they end. It doesn't branch on the values, which can't be predicted. */
function moveSmaller(values: Values, start: number, end: number, pivot: number): number {
  let next = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[next];
    values[next] = value;
    next += +(value < pivot);
  }
  return next;
}

function moveEqual(values: Values, start: number, end: number, pivot: number): number {
  let next = start;
  for (let i = start; i < end; i++) {
    if (values[i] !== pivot) continue;
    values[i] = values[next];
    values[next++] = pivot;
  }
  return next;
}
