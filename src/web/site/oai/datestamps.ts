// A harvester asks for what has changed since its last visit. A release that was being built during that visit is stamped
// earlier than the visit, so by its own stamp it would never be fetched. A datestamp is therefore the time at which the
// release went live.
import type { Release } from '../../../dataset/release.js';
import { type LiveTime, liveTimeOf } from '../../../dataset/release-history.js';
import { isoSecond } from '../../../platform/times.js';

export interface Datestamps {
  /** The datestamp of what the release with this `created` changed. It never falls as `created` rises. */
  of(created: string): string;
  /** The earliest `created` whose datestamp is this one or later. */
  firstCreated(datestamp: string): string;
}

const SECOND = 1000;

/** Gives the datestamps for each answer of one server. `now` is that answer's `responseDate`. */
export function datestampKeeper(): (release: Release, now: string) => Datestamps {
  // A replica gets each release later than it went live at its source. So the server also notes what it has itself seen:
  // while it answered from one release, no later one was live here.
  const seenHere: LiveTime[] = [];
  let lastAnswer: { readonly release: Release; readonly now: string } | undefined;
  let times: LiveTime[] = [];

  return (release, now) => {
    if (lastAnswer?.release !== release) {
      if (lastAnswer) {
        const afterThatRelease = isoSecond(Date.parse(lastAnswer.release.manifest.created) + SECOND);
        seenHere.push({ created: afterThatRelease, live: lastAnswer.now });
      }
      times = [...release.earlierLiveTimes(), ...seenHere, liveTimeOf(release.folder, release.manifest.created)];
    }
    lastAnswer = { release, now };
    return datestampsBy(times);
  };
}

function datestampsBy(times: readonly LiveTime[]): Datestamps {
  return {
    of(created) {
      let latest = created;
      for (const time of times) {
        if (time.created <= created && time.live > latest) latest = time.live;
      }
      return latest;
    },
    firstCreated(datestamp) {
      let earliest = datestamp;
      for (const time of times) {
        if (time.live >= datestamp && time.created < earliest) earliest = time.created;
      }
      return earliest;
    },
  };
}
