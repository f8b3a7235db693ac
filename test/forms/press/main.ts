/** The console's own sheets and styles on a page by themselves, so that a test can print any form. */
import '../../../consoles/styles/base.css';
import '../../../consoles/styles/controls.css';
import '../../../consoles/forms/viewer.css';
import { h, render } from 'preact';
import { marksOf } from '../../../consoles/forms/marks.js';
import { Sheets } from '../../../consoles/forms/Sheets.js';

globalThis.lay = (form, printing) =>
  render(
    h(Sheets, { form, marks: marksOf(form, printing, false) }),
    document.querySelector('.form-paper'),
  );
