import { expect } from 'vitest';

/** Works the workbench's editor on a page, as a cataloguer would. */
export function editorOn(page) {
  const settled = () => page.locator('.record-editor[data-settled=true]').waitFor();
  const control = (key) => page.locator(`[data-fact="${key}"]`).locator('input, select, textarea');

  async function lines() {
    await settled();
    return page.locator('.cm-line').allTextContents();
  }

  return {
    settled,
    control,
    lines,
    async open(path) {
      await page.goto(path);
      await settled();
    },
    /** A list takes the values of its first row's columns. */
    async give(facts) {
      await settled();
      for (const [key, values] of Object.entries(facts)) {
        for (const [index, value] of [values].flat().entries()) {
          const input = control(key).nth(index);
          if (!(await input.isVisible())) await page.locator(`details:has([data-fact="${key}"]) > summary`).click();
          const isChoice = await input.evaluate(({ tagName }) => tagName === 'SELECT');
          await (isChoice ? input.selectOption(value) : input.fill(value));
        }
      }
      await settled();
    },
    /** The lines whose tags match. */
    async fields(tags) {
      return (await lines()).filter((line) => tags.test(line.slice(0, 3)));
    },
    async findings() {
      await settled();
      return page.locator('.record-pane .finding > p').allTextContents();
    },
    /** Types at the end of the MARC text. */
    async typeMarc(text) {
      await page.locator('.cm-content').focus();
      await page.keyboard.press('Control+End');
      await page.keyboard.type(text);
    },
    status: (text) => page.locator('.status-bar [role=status]').filter({ hasText: text }).waitFor(),
    async save() {
      await page.keyboard.press('Control+s');
      await this.status(/^Saved/);
      await settled();
      expect(new URL(page.url()).pathname).not.toMatch(/^\/records\/new/);
    },
  };
}
