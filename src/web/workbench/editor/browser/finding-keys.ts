import type { EditorView } from '@codemirror/view';
import type { EditorFinding } from '../messages.js';
import type { Desk } from './desk.js';
import { cursorPlace, goToFinding, isAtPlace } from './moves.js';
import { phrase, WORDS } from './start.js';

export interface FindingKeys {
  next(step: 1 | -1): Promise<void>;
  /** Goes to the first finding of a rule, or else to the first of all. */
  first(rule: string | undefined): Promise<void>;
  /** Mends the given finding; or else the one last visited or at the cursor; or else the first that has a mend. */
  mend(finding?: EditorFinding): Promise<void>;
}

function isSameFinding(a: EditorFinding, b: EditorFinding | undefined): boolean {
  return a.rule === b?.rule && a.message === b?.message && a.line === b.line;
}

/** Both wait for the findings of the present text: the mend of an earlier one would undo what was typed since. */
export function createFindingKeys(
  desk: Desk,
  view: () => EditorView | null,
  announce: (text: string) => void,
): FindingKeys {
  let visited: EditorFinding | undefined;

  async function presentFindings(): Promise<readonly EditorFinding[]> {
    return ((await desk.settle()) && desk.review()?.findings) || [];
  }

  function visit(finding: EditorFinding | undefined): void {
    visited = finding;
    const editor = view();
    if (finding && editor) goToFinding(editor, finding);
    announce(finding?.message ?? '');
  }

  return {
    async next(step) {
      const findings = await presentFindings();
      const index = findings.findIndex((each) => isSameFinding(each, visited));
      const first = step > 0 ? 0 : -1;
      visit(findings.at(index < 0 ? first : (index + step) % findings.length));
    },
    async first(rule) {
      const findings = await presentFindings();
      // Someone who has begun to type keeps the cursor.
      if (desk.state().changeCount === 0) visit(findings.find((each) => each.rule === rule) ?? findings[0]);
    },
    async mend(wanted) {
      const mendable = (await presentFindings()).filter(({ mend }) => mend);
      const editor = view();
      const atCursor = mendable.filter((each) => editor && isAtPlace(each, cursorPlace(editor)));
      const candidates = atCursor.length > 0 ? atCursor : mendable;
      const finding = wanted
        ? mendable.find((each) => isSameFinding(each, wanted))
        : (candidates.find((each) => isSameFinding(each, visited)) ?? candidates[0]);
      if (!finding?.mend) return announce(WORDS.findings.nothingToMend);
      // The button that was pressed goes away with its finding.
      if (wanted && editor) goToFinding(editor, finding);
      desk.edit({ text: finding.mend.text });
      announce(phrase(WORDS.findings.mended, { message: finding.message }));
    },
  };
}
