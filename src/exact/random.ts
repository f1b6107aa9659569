// Seeded random orders. A seed must give the same orders in every release, so the generator stands here in full.

/** The function that puts a list into a uniformly random order, for a seed that is a safe integer. */
export function shuffler(seed: number): (list: Int32Array) => void {
  // Doty-Humphrey's sfc32. Its first words are too like the seed.
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32), 1];
  const nextWord = (): number => {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  };
  for (let i = 0; i < 15; i++) nextWord();

  const below = (count: number): number => {
    // Words from the last, incomplete run of `count` would favour small numbers.
    const usable = 2 ** 32 - (2 ** 32 % count);
    for (;;) {
      const word = nextWord();
      if (word < usable) return word % count;
    }
  };
  return (list) => {
    for (let last = list.length - 1; last > 0; last--) {
      const other = below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
  };
}
