/**
 * The fewest points that can give a group its order, or `Infinity`. Fixing a point divides the order by the
 * size of its orbit then, so an orbit of size s offers the factors s, s − 1, …, 2, and k points reach at most
 * the product of the k best offers. `sizes` must be descending.
 */
export function pointsNeeded(sizes: readonly number[], logOrder: number): number {
  // No group has an order between 1 and 2, so that is 1 with a rounding error.
  if (logOrder < 0.5) return 0;
  // Rounding must never raise the bound, so the order is taken to be a little smaller than it is.
  let left = logOrder - 1e-8 * (1 + logOrder);
  let points = 0;
  for (let offer = sizes.length > 0 ? sizes[0] : 0, count = 0; offer > 1; offer--) {
    while (count < sizes.length && sizes[count] >= offer) count++;
    const gain = Math.log(offer);
    if (count * gain >= left) return points + Math.ceil(left / gain);
    left -= count * gain;
    points += count;
  }
  return Infinity;
}
