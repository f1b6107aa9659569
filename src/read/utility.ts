/** The terms of `A=2,B=1`, or undefined if it is not written so. A name runs up to the next `=`, so it may hold commas. */
export function utilityTerms(text: string): (readonly [name: string, worth: string])[] | undefined {
  const found = [...text.trim().matchAll(/(.+?)=([^=,]+)(?:,|$)/gy)];
  const terms = found.map(([, name, worth]) => [name.trim().normalize('NFC'), worth.trim()] as const);
  const isWhole = found.map(([term]) => term).join('') === text.trim();
  return isWhole && terms.length > 0 && terms.flat().every(Boolean) ? terms : undefined;
}
