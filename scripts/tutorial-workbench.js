// Takes the tutorial's steps in the workbench, for scripts/screenshots.js and the tutorial's test. It writes no file of
// the project.
import { workbench } from '../dist/web/workbench/workbench.js';

/** `onEditor` is given the page when the editor has opened at the finding. */
export async function mendInWorkbench(browser, dataset, onEditor = () => {}) {
  const service = await workbench(dataset, { port: 0 });
  const page = await browser.newPage({ viewport: { width: 1200, height: 620 }, locale: 'en-GB', colorScheme: 'light' });
  page.setDefaultTimeout(90_000);
  const follow = (name) => page.getByRole('link', { name }).first().click();
  const press = (name) => page.getByRole('button', { name }).click();
  const editorIsReady = () => page.locator('.record-editor[data-settled=true]').waitFor();
  try {
    await page.goto(service.loginUrl);
    await press('Go on');
    await follow('Lists');
    await follow('Broken or one-way reference');
    await follow('Start from the first');
    await editorIsReady();
    await onEditor(page);

    await page.locator('.cm-line', { hasText: 'Employer:' }).click();
    await page.keyboard.press('End');
    await page.keyboard.type(' (Whitby, England)');
    await editorIsReady();
    await press('Save and next');
    await page.getByText('No record has this finding any more').waitFor();

    await follow('Publish');
    await press('Publish now');
    await page.getByText('Release 3 is published').waitFor();
  } finally {
    await page.close();
    await service.close();
  }
}
