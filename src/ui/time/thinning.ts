/**
 * The places of the values that a chart `width` pixels wide can show: in each pixel the lowest and the highest, so
 * that no peak is lost. A short list keeps them all.
 */
export function visiblePlaces(
  values: readonly (number | undefined)[],
  count: number,
  width: number,
): number[] {
  const run = Math.ceil(count / Math.max(1, width));
  if (run <= 2) return Array.from({ length: count }, (_, place) => place);
  const places = new Set([0]);
  for (let first = 0; first < count; first += run) {
    let [low, high] = [first, first];
    for (let place = first; place < Math.min(count, first + run); place++) {
      if (values[place]! < values[low]!) low = place;
      if (values[place]! > values[high]!) high = place;
    }
    places.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...places];
}
