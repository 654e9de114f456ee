/** A moment, given in milliseconds since 1970, as `2026-01-31T14:30:00Z`. Such texts sort by time. */
export function isoSecond(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/\.\d+Z$/, 'Z');
}
