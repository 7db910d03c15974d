export const asUploads = (files) =>
  Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));
const fileInputOf = (page) => page.locator('main > :not([hidden]) input[type=file]');

const byPointer = (page) => ({
  press: (button) => button.click(),
  type: (field, text) => field.fill(text),
  tick: (box) => box.check(),
  choose: (select, label) => select.selectOption({ label }),
  upload: (files) => fileInputOf(page).setInputFiles(asUploads(files)),
});

/** Reaches each control with Tab alone. */
function byKeyboard(page) {
  const { keyboard } = page;
  const sideOf = (control) => {
    const { activeElement: active } = document;
    if (control === active || (control.type === 'radio' && control.name === active.name)) return 0;
    return active.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING ? 1 : -1;
  };
  async function reach(locator) {
    const control = await locator.elementHandle();
    await control.waitForElementState('enabled');
    for (let presses = 0; presses < 200; presses++) {
      const side = await control.evaluate(sideOf);
      if (side === 0) return;
      await keyboard.press(side > 0 ? 'Tab' : 'Shift+Tab');
    }
    throw new Error(`Tab does not reach ${locator}`);
  }
  return {
    press: (button) => reach(button).then(() => keyboard.press('Enter')),
    async type(field, text) {
      await reach(field);
      await keyboard.press('Control+A');
      await keyboard.insertText(text);
    },
    async tick(box) {
      await reach(box);
      const key = (await box.getAttribute('type')) === 'radio' ? 'ArrowDown' : 'Space';
      for (let presses = 0; presses < 20 && !(await box.isChecked()); presses++) await keyboard.press(key);
    },
    async choose(select, label) {
      await reach(select);
      await keyboard.press('Enter');
      await keyboard.type(label);
      await keyboard.press('Enter');
    },
    async upload(files) {
      const chooser = page.waitForEvent('filechooser');
      await reach(fileInputOf(page));
      await keyboard.press('Space');
      await (await chooser).setFiles(asUploads(files));
    },
  };
}

/** The ways in which each journey is made. */
export const JOURNEYS = [
  { name: 'on a desktop', options: { viewport: { width: 1280, height: 800 } }, handsOn: byPointer },
  { name: 'on a phone', options: { viewport: { width: 360, height: 640 }, hasTouch: true }, handsOn: byPointer },
  { name: 'by keyboard', options: {}, handsOn: byKeyboard },
];
